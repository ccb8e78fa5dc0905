/** The constants that were chosen by experiment. */
@NullMarked
package io.infill.core.tuning;

import org.jspecify.annotations.NullMarked;
