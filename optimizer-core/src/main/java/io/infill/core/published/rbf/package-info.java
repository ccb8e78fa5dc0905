/** Radial basis function networks on k-means centres. */
@NullMarked
package io.infill.core.published.rbf;

import org.jspecify.annotations.NullMarked;
