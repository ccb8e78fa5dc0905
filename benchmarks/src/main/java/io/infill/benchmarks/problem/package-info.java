/** The problems that a study can run: job files and named suites. */
@NullMarked
package io.infill.benchmarks.problem;

import org.jspecify.annotations.NullMarked;
