/** Random streams and ways to spread designs over a space. */
@NullMarked
package io.infill.core.math.sampling;

import org.jspecify.annotations.NullMarked;
