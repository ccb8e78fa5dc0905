/** How well robust searches keep their yield, checked by Monte Carlo on the true functions. */
@NullMarked
package io.infill.benchmarks.robust;

import org.jspecify.annotations.NullMarked;
