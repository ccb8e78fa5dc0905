package io.infill.service.view;

import io.infill.service.evaluation.Evaluation;
import io.infill.service.spec.JobSpec;
import io.infill.service.storage.Json;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One design and what came of it.
 *
 * @param violation the total by which its constraints are broken
 * @param predicted what the models expected of each objective before it ran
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
        @Nullable Double seconds) {

    public static EvaluationView of(JobSpec spec, Evaluation evaluation) {
        Map<String, Double> objectives = new LinkedHashMap<>();
        Map<String, EstimateView> predicted = new LinkedHashMap<>();
        for (int i = 0; i < spec.goals().objectives().size(); i++) {
            String name = spec.goals().objectives().get(i).name();
            if (i < evaluation.objectives().length) {
                objectives.put(name, evaluation.objectives()[i]);
            }
            if (i < evaluation.predicted().size()) {
                predicted.put(name, EstimateView.of(evaluation.predicted().get(i)));
            }
        }
        return new EvaluationView(
                evaluation.number(),
                evaluation.status().word(),
                evaluation.feasible(),
                evaluation.source(),
                Json.MAPPER.readTree(spec.variables().toJson(evaluation.design())),
                objectives,
                evaluation.outputs().orElse(Map.of()),
                evaluation.violation(),
                predicted,
                evaluation.reason(),
                evaluation.worker(),
                evaluation.seconds());
    }
}
