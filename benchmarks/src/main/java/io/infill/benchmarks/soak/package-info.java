/** A long run through random faults, which must lose and double nothing. */
@NullMarked
package io.infill.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
