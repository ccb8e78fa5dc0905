package io.infill.service.web.dashboard;

import io.infill.core.api.Estimate;
import io.infill.core.api.Variable;
import io.infill.core.insight.BuiltParts;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.OutputValues;
import io.infill.job.StandardErrors;
import io.infill.job.Values;
import io.infill.job.Variables;
import io.infill.service.analysis.BestEstimate;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.analysis.FrontYields;
import io.infill.service.analysis.ToleranceReports;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
        FrontSummary summary = summaries.withYields(job);
        Optional<FrontSummary.Baseline> baseline = summary.baseline();
        int rows = Math.min(
                MOST_ROWS,
                MOST_VALUES
                        / (spec.variables().names().size()
                                + 3 * spec.goals().constraints().size()));
        int stride = Math.max(1, (job.designs() + rows - 1) / rows);
        int[] always = Stream.of(
                        summary.front().stream(),
                        summary.closest().stream(),
                        baseline.map(FrontSummary.Baseline::number).stream())
                .flatMapToInt(numbers -> numbers.mapToInt(Integer::intValue))
                .toArray();
        return new ResultTable(
                job.revision(),
                job.question().amendment(),
                spec.variables().all().stream()
                        .map(variable -> range(spec.variables(), variable.domain()))
                        .toList(),
                IntStream.range(0, spec.goals().objectives().size())
                        .mapToObj(place -> goal(spec, place))
                        .toList(),
                spec.goals().constraints().stream()
                        .map(Constraint::text)
                        .distinct()
                        .toList(),
                bounds(spec)
                        .map(bound -> new ResultTable.Bound(
                                bound.text(),
                                bound.name().orElse(null),
                                bound.unit().orElse(null),
                                bound.upperLimit(),
                                output(spec, bound.value())))
                        .toList(),
                units(spec),
                summary.front(),
                summary.closest(),
                summary.knee().orElse(null),
                baseline.orElse(null),
                stride,
                FrontSummaries.isEstimated(spec),
                summary.estimated().stream().map(best -> estimated(spec, best)).toList(),
                evaluations
                        .sample(job, job.unseenAfter(afterRevision), stride, always)
                        .map(evaluation -> row(spec, evaluation))
                        .toList(),
                spec.tolerances().texts(),
                spec.tolerances().required().stream().boxed().findAny().orElse(null),
                yields(spec, summary));
    }

    private static ResultTable.Goal goal(JobSpec spec, int place) {
        Goals.Objective objective = spec.goals().objectives().get(place);
        Node written =
                spec.document().get("objectives").items(Integer.MAX_VALUE).get(place);
        return new ResultTable.Goal(
                written.get(objective.maximize() ? "maximize" : "minimize").text(),
                spec.goals().outputsOf(objective.formula()).isEmpty(),
                output(spec, objective.formula()));
    }

    private static ResultTable.Estimated estimated(JobSpec spec, BestEstimate best) {
        List<@Nullable Double> margins = new ArrayList<>();
        bounds(spec)
                .mapToInt(spec.goals().outputConstraints()::indexOf)
                .forEach(place -> margins.add(place < 0 ? null : Double.valueOf(0 - best.constraints()[place])));
        return new ResultTable.Estimated(
                best.number(),
                spec.goals().flip(best.minimised()),
                best.deviations(spec.goals()),
                best.violation(),
                margins,
                best.repeats());
    }

    /** A robust job knows those of its dominated designs too, which can join the front under the reader's limits. */
    private static Map<Integer, ResultTable.Yield> yields(JobSpec spec, FrontSummary summary) {
        Map<Integer, BuiltParts> parts = new HashMap<>(summary.parts());
        summary.estimated().forEach(best -> best.parts().ifPresent(built -> parts.put(best.number(), built)));
        double wanted = spec.tolerances().required().orElse(FrontYields.FAIR);
        Map<Integer, ResultTable.Yield> yields = new HashMap<>();
        parts.forEach((number, built) -> yields.put(
                number,
                new ResultTable.Yield(
                        FrontSummary.yieldOf(built, spec.goals()),
                        wanted,
                        built.meets(wanted),
                        ToleranceReports.onCause(spec, built))));
        return yields;
    }

    private static @Nullable String output(JobSpec spec, Expression formula) {
        return spec.goals().outputsOf(formula).stream()
                .filter(formula::isJust)
                .findAny()
                .orElse(null);
    }

    private static ResultTable.Row row(JobSpec spec, Evaluation evaluation) {
        List<Estimate> predicted = spec.goals().objectives().stream()
                .flatMap(objective -> Stream.ofNullable(evaluation.predicted().get(objective.name())))
                .toList();
        List<Estimate> whole = predicted.size() == spec.goals().objectives().size() ? predicted : List.of();
        Map<String, Double> outputs = new LinkedHashMap<>(
                evaluation.outputs().orElse(OutputValues.NONE).numbers());
        outputs.keySet().removeIf(StandardErrors::isError);
        Optional<Values> values = evaluation.values(spec);
        evaluation.shown(spec, spec.goals().defined()).forEach(outputs::putIfAbsent);
        // The design's card shows these with their cases.
        outputs.keySet()
                .removeIf(name -> spec.cases().caseOf(name).isPresent()
                        && spec.goals().defined().get(name) instanceof Expression.Constant);
        return new ResultTable.Row(
                evaluation.number(),
                evaluation.imported(),
                evaluation.ranked(),
                evaluation.violation(),
                evaluation.objectives(),
                evaluation.variablesJson(spec.variables()),
                outputs,
                whole.stream().mapToDouble(Estimate::mean).toArray(),
                whole.stream()
                        .flatMapToDouble(estimate -> estimate.deviation().stream())
                        .toArray(),
                evaluation.reason(),
                evaluation.admitted() && !evaluation.ranked()
                        ? "coarse"
                        : evaluation.status().word(),
                values.stream()
                        .flatMap(known -> bounds(spec).map(bound ->
                                new double[] {known.of(bound.value()), known.of(bound.limit()), known.margin(bound)}))
                        .toList(),
                evaluation.design().stream()
                        .flatMap(design -> spec.variables().all().stream()
                                .filter(variable -> variable.when().isPresent())
                                .map(JobVariable::name)
                                .filter(name -> !spec.variables().applies(design, name)))
                        .toList());
    }

    private static Stream<Constraint> bounds(JobSpec spec) {
        return spec.goals().constraints().stream().filter(Constraint::hasMargin);
    }

    /** An output or a defined value has the unit of the objective or constraint that is just that value. */
    private static Map<String, String> units(JobSpec spec) {
        Map<String, String> units = new HashMap<>();
        Map<Expression, String> byFormula = new HashMap<>();
        spec.goals()
                .constraints()
                .forEach(constraint -> constraint.unit().ifPresent(unit -> byFormula.put(constraint.value(), unit)));
        spec.goals()
                .objectives()
                .forEach(objective -> objective.unit().ifPresent(unit -> byFormula.put(objective.formula(), unit)));
        Map<String, Expression> named = new HashMap<>(spec.goals().defined());
        spec.goals().neededOutputs().forEach(name -> named.putIfAbsent(name, new Expression.Name(name)));
        named.forEach((name, formula) ->
                Optional.ofNullable(byFormula.get(formula)).ifPresent(unit -> units.put("output:" + name, unit)));
        spec.goals()
                .objectives()
                .forEach(objective ->
                        objective.unit().ifPresent(unit -> units.put("objective:" + objective.name(), unit)));
        spec.variables()
                .all()
                .forEach(variable -> variable.unit().ifPresent(unit -> units.put("variable:" + variable.name(), unit)));
        return units;
    }

    private static ResultTable.Range range(Variables variables, Variable variable) {
        String name = variable.name();
        if (variable instanceof Variable.Real real) {
            return new ResultTable.Range(
                    name,
                    real.min(),
                    real.max(),
                    real.log(),
                    List.of(),
                    variables.get(name).pinned());
        }
        if (variable instanceof Variable.Whole whole) {
            return new ResultTable.Range(
                    name,
                    (double) whole.min(),
                    (double) whole.max(),
                    whole.log(),
                    List.of(),
                    variables.get(name).pinned());
        }
        List<String> labels = ((Variable.Choice) variable).labels();
        if (!variables.isNumeric(name)) {
            return new ResultTable.Range(
                    name,
                    0,
                    labels.size() - 1.0,
                    false,
                    labels,
                    variables.get(name).pinned());
        }
        DoubleSummaryStatistics values =
                labels.stream().mapToDouble(Double::parseDouble).summaryStatistics();
        return new ResultTable.Range(
                name,
                values.getMin(),
                values.getMax(),
                false,
                List.of(),
                variables.get(name).pinned());
    }
}
