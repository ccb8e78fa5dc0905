/** How values go into columns and come back. */
@NullMarked
package io.infill.service.store.sql;

import org.jspecify.annotations.NullMarked;
