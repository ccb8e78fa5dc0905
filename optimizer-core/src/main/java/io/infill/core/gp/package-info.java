/** Gaussian-process regression and classification, and the numerics under them. */
@NullMarked
package io.infill.core.gp;

import org.jspecify.annotations.NullMarked;
