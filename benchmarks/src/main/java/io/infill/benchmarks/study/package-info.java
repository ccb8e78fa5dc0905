/** Runs methods on problems over many seeds, and keeps every evaluation. */
@NullMarked
package io.infill.benchmarks.study;

import org.jspecify.annotations.NullMarked;
