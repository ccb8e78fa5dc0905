/** Measurements of the service with real processes, PostgreSQL and durable commits. */
@NullMarked
package io.infill.benchmarks.fleet;

import org.jspecify.annotations.NullMarked;
