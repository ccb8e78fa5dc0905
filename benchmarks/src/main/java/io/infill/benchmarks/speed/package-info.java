/** Measures what the default method costs. */
@NullMarked
package io.infill.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
