/** Real Infill processes and the faults that befall them, for the system tests and the benchmarks. Not released. */
@NullMarked
package io.infill.rig;

import org.jspecify.annotations.NullMarked;
