package io.infill.job.rest;

import java.util.List;
import java.util.Map;

/**
 * What the surrogate expects of a design.
 *
 * @param constraints in the job's order
 * @param trainedOn how many successful evaluations the job has
 */
public record Prediction(
        Map<String, EstimateView> objectives, List<Excess> constraints, double chanceOfSuccess, int trainedOn) {
    /** By how much a constraint is expected to be broken; it is met at zero or below. */
    public record Excess(String constraint, EstimateView excess) {}
}
