package io.infill.service.web.rest;

import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.job.rest.YieldView;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.text.expression.Expression;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stored evaluations as REST returns them. */
final class EvaluationViews {
    private EvaluationViews() {}

    static EvaluationView of(JobSpec spec, Evaluation evaluation) {
        return of(spec, evaluation, null, null, Optional.empty());
    }

    static EvaluationView withLists(JobSpec spec, Evaluation evaluation) {
        return of(
                spec,
                evaluation,
                null,
                evaluation.outputs().orElse(OutputValues.NONE).lists(),
                Optional.empty());
    }

    /** A design of the front, or one of the least violating. */
    static EvaluationView ranked(JobSpec spec, Evaluation row, FrontSummary summary) {
        return of(
                spec,
                summary.shown(row, spec.goals()),
                FrontSummaries.isEstimated(spec) ? summary.deviations(row.number(), spec.goals()) : null,
                null,
                summary.yieldOf(row.number(), spec.goals()));
    }

    private static EvaluationView of(
            JobSpec spec,
            Evaluation evaluation,
            @Nullable Map<String, Double> deviations,
            @Nullable Map<String, double[]> lists,
            Optional<YieldView> built) {
        Map<String, Double> objectives = new LinkedHashMap<>();
        Map<String, EstimateView> predicted = new LinkedHashMap<>();
        for (int i = 0; i < spec.goals().objectives().size(); i++) {
            String name = spec.goals().objectives().get(i).name();
            if (i < evaluation.objectives().length) {
                objectives.put(name, evaluation.objectives()[i]);
            }
        }
        evaluation.predicted().forEach((name, estimate) -> predicted.put(name, EstimateView.of(estimate)));
        return new EvaluationView(
                evaluation.number(),
                evaluation.status().word(),
                evaluation.feasible(),
                evaluation.source(),
                Json.MAPPER.readTree(evaluation.variablesJson(spec.variables())),
                objectives,
                evaluation.outputs().orElse(OutputValues.NONE).numbers(),
                evaluation.violation(),
                predicted,
                evaluation.reason(),
                evaluation.worker(),
                evaluation.seconds(),
                evaluation.evaluatorVersion(),
                deviations,
                defined(spec, evaluation),
                evaluation.role().word(),
                lists,
                built.map(YieldView::yield).orElse(null),
                built.map(YieldView::yieldLow).orElse(null),
                built.map(YieldView::yieldHigh).orElse(null),
                built.map(YieldView::spread).orElse(null));
    }

    private static @Nullable Map<String, Double> defined(JobSpec spec, Evaluation evaluation) {
        Map<String, Expression> formulas = spec.goals().derived();
        return formulas.isEmpty() ? null : evaluation.shown(spec, formulas);
    }
}
