package io.infill.job.rest;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One design and what came of it.
 *
 * @param violation the total by which its constraints are broken
 * @param predicted what the models expected of each objective before it ran
 * @param sd on the front of a noisy or robust job, where the objectives are best estimates, the standard deviation of each
 * @param defined the job's defined values and named constraints that have a value, if it has any
 * @param role what it is to the job: pending, counts, guides, failed or withdrawn
 * @param lists the outputs that are lists; only where one design is shown, and only if it has any
 * @param yield and what follows it, as in {@link YieldView}; only on the front of a job with tolerances
 */
public record EvaluationView(
        int number,
        String status,
        boolean feasible,
        String source,
        @Schema(implementation = Object.class) JsonNode variables,
        Map<String, Double> objectives,
        Map<String, Double> outputs,
        double violation,
        Map<String, EstimateView> predicted,
        @Nullable String reason,
        @Nullable String worker,
        @Nullable Double seconds,
        @Nullable String version,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> sd,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> defined,
        String role,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        Map<String, double[]> lists,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double yield,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double yieldLow,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double yieldHigh,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> spread) {
    public Map<String, double[]> listsOrNone() {
        return lists == null ? Map.of() : lists;
    }
}
