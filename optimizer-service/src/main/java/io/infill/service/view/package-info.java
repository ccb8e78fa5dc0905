/** The documents that REST returns. Fields are only ever added. */
@NullMarked
package io.infill.service.view;

import org.jspecify.annotations.NullMarked;
