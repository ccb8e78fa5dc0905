/** What a worker adds to the cost of a simulation, and what an airfoil job gains. */
@NullMarked
package io.infill.benchmarks.worker;

import org.jspecify.annotations.NullMarked;
