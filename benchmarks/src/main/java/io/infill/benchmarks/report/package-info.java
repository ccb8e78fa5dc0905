/** The tables and plots of a study. */
@NullMarked
package io.infill.benchmarks.report;

import org.jspecify.annotations.NullMarked;
