/** Starting Infill's processes, and reading what they use. */
@NullMarked
package io.infill.benchmarks.process;

import org.jspecify.annotations.NullMarked;
