/** Gaussian-process regression and classification, and the numerics under them. */
@NullMarked
package io.infill.core.math.gp;

import org.jspecify.annotations.NullMarked;
