/** Finds a simulation's outputs in what it prints and in the files that it writes. */
@NullMarked
package io.infill.worker.output;

import org.jspecify.annotations.NullMarked;
