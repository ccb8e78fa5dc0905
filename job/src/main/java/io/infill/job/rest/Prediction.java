package io.infill.job.rest;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the surrogate expects of a design.
 *
 * @param constraints those on outputs in the job's order, and then those on variables alone
 * @param trainedOn how many successful evaluations the job has
 * @param guidedBy how many results that only guide the models were given besides
 * @param defined exact if they need no output, and otherwise computed from the outputs' means
 * @param margins what each constraint has to spare, by its name or else its text; below zero where it is broken
 * @param values the defined values and named constraints, with the deviations that their outputs give them
 * @param remark why the estimate needs care, as for a design outside the bounds
 */
public record Prediction(
        Map<String, EstimateView> objectives,
        List<Excess> constraints,
        double chanceOfSuccess,
        int trainedOn,
        Map<String, EstimateView> outputs,
        Map<String, EstimateView> defined,
        int guidedBy,
        Map<String, EstimateView> margins,
        Map<String, EstimateView> values,
        @Nullable String remark) {
    /** By how much a constraint is expected to be broken; it is met at zero or below. */
    public record Excess(String constraint, EstimateView excess) {}
}
