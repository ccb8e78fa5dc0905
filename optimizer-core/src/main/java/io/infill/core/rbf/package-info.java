/** Radial basis function networks on k-means centres. */
@NullMarked
package io.infill.core.rbf;

import org.jspecify.annotations.NullMarked;
