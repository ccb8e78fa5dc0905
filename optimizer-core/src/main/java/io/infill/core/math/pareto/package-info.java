/** Dominance and ranking of objective vectors, all minimised. */
@NullMarked
package io.infill.core.math.pareto;

import org.jspecify.annotations.NullMarked;
