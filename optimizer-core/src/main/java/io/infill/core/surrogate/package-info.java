/** Models of a problem's goals and failures. */
@NullMarked
package io.infill.core.surrogate;

import org.jspecify.annotations.NullMarked;
