/** Random streams and ways to spread designs over a space. */
@NullMarked
package io.infill.core.sampling;

import org.jspecify.annotations.NullMarked;
