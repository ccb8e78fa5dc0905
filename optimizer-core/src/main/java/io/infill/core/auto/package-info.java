/** The default method: expected hypervolume gain on an ensemble of Gaussian processes. */
@NullMarked
package io.infill.core.auto;

import org.jspecify.annotations.NullMarked;
