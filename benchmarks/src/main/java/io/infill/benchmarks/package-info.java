/** The benchmark command. */
@NullMarked
package io.infill.benchmarks;

import org.jspecify.annotations.NullMarked;
