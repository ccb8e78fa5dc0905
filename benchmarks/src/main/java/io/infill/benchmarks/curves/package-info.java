/** How many simulations and how much CPU a fit to a measured curve takes. */
@NullMarked
package io.infill.benchmarks.curves;

import org.jspecify.annotations.NullMarked;
