package io.infill.service.web.dashboard;

import io.infill.core.api.Estimate;
import io.infill.core.api.Variable;
import io.infill.job.Constraint;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Reads {@link ResultTable}s.  */
@Component
public final class ResultTables {
    private static final int MOST_ROWS = 20_000;
    private static final int MOST_VALUES = 500_000;

    private final EvaluationStore evaluations;
    private final FrontSummaries summaries;

    ResultTables(EvaluationStore evaluations, FrontSummaries summaries) {
        this.evaluations = evaluations;
        this.summaries = summaries;
    }

    public ResultTable of(Job job, long afterRevision) {
        JobSpec spec = job.spec();
        FrontSummary summary = summaries.of(job);
        Optional<FrontSummary.Baseline> baseline = summary.baseline();
        int rows = Math.min(MOST_ROWS, MOST_VALUES / spec.variables().names().size());
        int stride = Math.max(1, (job.designs() + rows - 1) / rows);
        int[] always = Stream.of(
                        summary.front().stream(),
                        summary.closest().stream(),
                        baseline.map(FrontSummary.Baseline::number).stream())
                .flatMapToInt(numbers -> numbers.mapToInt(Integer::intValue))
                .toArray();
        return new ResultTable(
                job.revision(),
                spec.variables().all().stream()
                        .map(variable -> range(spec.variables(), variable.domain()))
                        .toList(),
                spec.goals().constraints().stream()
                        .map(Constraint::text)
                        .distinct()
                        .toList(),
                summary.front(),
                summary.closest(),
                baseline.orElse(null),
                stride,
                evaluations.sample(job, job.unseenAfter(afterRevision), stride, always).stream()
                        .map(evaluation -> row(spec, evaluation))
                        .toList());
    }

    private static ResultTable.Row row(JobSpec spec, Evaluation evaluation) {
        List<Estimate> predicted = spec.goals().objectives().stream()
                .flatMap(objective -> Stream.ofNullable(evaluation.predicted().get(objective.name())))
                .toList();
        List<Estimate> whole = predicted.size() == spec.goals().objectives().size() ? predicted : List.of();
        return new ResultTable.Row(
                evaluation.number(),
                evaluation.imported(),
                evaluation.ranked(),
                evaluation.violation(),
                evaluation.objectives(),
                evaluation.variablesJson(spec.variables()),
                evaluation.outputs().orElse(Map.of()),
                whole.stream().mapToDouble(Estimate::mean).toArray(),
                whole.stream()
                        .flatMapToDouble(estimate -> estimate.deviation().stream())
                        .toArray(),
                evaluation.reason(),
                evaluation.status().word());
    }

    private static ResultTable.Range range(Variables variables, Variable variable) {
        String name = variable.name();
        if (variable instanceof Variable.Real real) {
            return new ResultTable.Range(name, real.min(), real.max(), real.log(), List.of());
        }
        if (variable instanceof Variable.Whole whole) {
            return new ResultTable.Range(name, (double) whole.min(), (double) whole.max(), whole.log(), List.of());
        }
        List<String> labels = ((Variable.Choice) variable).labels();
        if (!variables.isNumeric(name)) {
            return new ResultTable.Range(name, 0, labels.size() - 1.0, false, labels);
        }
        DoubleSummaryStatistics values =
                labels.stream().mapToDouble(Double::parseDouble).summaryStatistics();
        return new ResultTable.Range(name, values.getMin(), values.getMax(), false, List.of());
    }
}
