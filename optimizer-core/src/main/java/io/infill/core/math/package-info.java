/** Mathematics that all methods share. */
@NullMarked
package io.infill.core.math;

import org.jspecify.annotations.NullMarked;
