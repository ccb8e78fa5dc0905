package io.infill.job.rest;

import org.jspecify.annotations.Nullable;

/**
 * A stored design, and what simulating it again gave.
 *
 * @param storedAs the number of the row that holds the new result; none if it equals the old one
 */
public record RerunReport(
        EvaluationView before, EvaluationView now, @Nullable Integer storedAs, String summary) {
    /** @param rerun to be followed like a job */
    public record Started(int number, JobView rerun) {}
}
