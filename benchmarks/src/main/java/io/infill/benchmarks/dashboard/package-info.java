/** How long the dashboard takes to load, in a real browser. */
@NullMarked
package io.infill.benchmarks.dashboard;

import org.jspecify.annotations.NullMarked;
