/** How values go into columns, JSON and caches, and come back. */
@NullMarked
package io.infill.service.storage;

import org.jspecify.annotations.NullMarked;
