/** The development suite: problems whose optima lie neither on the bounds nor at the centre. */
@NullMarked
package io.infill.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
