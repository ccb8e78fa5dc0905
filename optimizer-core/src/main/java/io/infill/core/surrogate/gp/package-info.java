/** Gaussian processes for regression, censored values and classification. */
@NullMarked
package io.infill.core.surrogate.gp;

import org.jspecify.annotations.NullMarked;
