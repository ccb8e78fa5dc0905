package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Variable;
import io.infill.core.insight.ResponseModel;
import io.infill.job.Constraint;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Levels;
import io.infill.job.Values;
import io.infill.job.rest.ResponseCurvesView;
import io.infill.job.rest.ResponseCurvesView.Response;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Each objective and constraint against each free variable, through one design. */
@Component
public final class ResponseCurves {
    private static final int POINTS = 17;
    private static final int MOST_LABELS = 50;
    /** Numbers are rounded to about this share of what their curve spans. */
    private static final int DIGITS = 3;

    private static final int MOST_NUMBERS = 400_000;
    /** A forecast takes the longer, the more rows the model has. This bounds forecasts times rows. */
    private static final int MOST_WORK = 3_000_000;

    private final JobModels models;
    private final EvaluationStore evaluations;

    ResponseCurves(JobModels models, EvaluationStore evaluations) {
        this.models = models;
        this.evaluations = evaluations;
    }

    public ResponseCurvesView of(Job job, int number) {
        Evaluation row = evaluations.get(job, number);
        Design design = row.design()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Why.WRONG_STATE,
                        "Design " + number + " has no response curves, as "
                                + row.judgement().fit().outside().orElseThrow()
                                + " Choose a design that the job allows."));
        return through(job.spec(), models.of(job).model(), number, design);
    }

    /** For as many of some designs as a report can carry: the first, and others spread evenly over the rest. */
    public Map<Integer, ResponseCurvesView> ofSome(Job job, List<Integer> numbers) {
        JobSpec spec = job.spec();
        JobModels.Fitted fitted = models.of(job);
        int forecasts = POINTS * spec.variables().space().dimensions();
        int goals =
                spec.goals().objectives().size() + spec.goals().constraints().size();
        int rows = Math.max(100, Math.min(JobModels.MOST_FITTED_ROWS, fitted.successes() + fitted.guiding()));
        int count = Math.min(numbers.size(), Math.min(MOST_NUMBERS / (1 + 2 * goals), MOST_WORK / rows) / forecasts);
        List<Integer> chosen = IntStream.range(0, count)
                .mapToObj(i -> numbers.get((int) ((long) i * numbers.size() / count)))
                .toList();
        return evaluations.streamNumbered(job, chosen).map(Evaluation::withoutLists).toList().parallelStream()
                .flatMap(
                        row -> row.design().stream().map(design -> through(spec, fitted.model(), row.number(), design)))
                .collect(Collectors.toMap(
                        ResponseCurvesView::number, curves -> curves, (one, same) -> one, TreeMap::new));
    }

    static boolean hasKnownLimit(JobSpec spec, Constraint rule) {
        return rule.limit().names().allMatch(name -> spec.variables().has(name) || name.startsWith("start("));
    }

    private static ResponseCurvesView through(JobSpec spec, ResponseModel model, int number, Design design) {
        List<Constraint> limits = spec.goals().constraints().stream()
                .filter(Constraint::hasMargin)
                .toList();
        return new ResponseCurvesView(
                number,
                spec.goals().objectives().stream().map(Goals.Objective::name).toList(),
                limits.stream()
                        .map(rule -> new ResponseCurvesView.Limited(
                                rule.label(), rule.unit().orElse(null), rule.upperLimit(), !hasKnownLimit(spec, rule)))
                        .toList(),
                spec.variables().all().stream()
                        .filter(variable -> !variable.pinned()
                                && spec.variables().applies(design, variable.name())
                                && !spec.levels().map(Levels::name).equals(Optional.of(variable.name())))
                        .map(variable -> sweep(spec, model, limits, design, variable))
                        .toList());
    }

    private static ResponseCurvesView.Sweep sweep(
            JobSpec spec, ResponseModel model, List<Constraint> limits, Design design, JobVariable variable) {
        double own = design.value(variable.dimension());
        double[] entries = entries(variable, own);
        List<Design> designs = Arrays.stream(entries)
                .mapToObj(entry -> {
                    double[] values = design.values().clone();
                    values[variable.dimension()] = entry;
                    spec.levels().ifPresent(levels -> values[values.length - 1] = levels.last());
                    return Design.of(values);
                })
                .map(moved -> spec.variables().assemble(spec.variables().values(moved)))
                .toList();
        List<List<Estimate>> estimates = designs.stream().map(model::estimate).toList();
        List<Values> exact =
                designs.stream().map(moved -> spec.values(moved, Map.of())).toList();
        List<Goals.Objective> objectives = spec.goals().objectives();
        return new ResponseCurvesView.Sweep(
                variable.name(),
                variable.number(own),
                Arrays.stream(entries).map(variable::number).toArray(),
                !variable.numeric() && variable.domain() instanceof Variable.Choice choice
                        ? choice.labels()
                        : List.of(),
                IntStream.range(0, objectives.size())
                        .mapToObj(k -> response(
                                entries.length,
                                i -> objectives
                                        .get(k)
                                        .flip(estimates.get(i).get(k).mean()),
                                i -> estimates.get(i).get(k).deviation().orElse(0),
                                null))
                        .toList(),
                limits.stream()
                        .map(rule -> constraint(spec, rule, estimates, exact))
                        .toList());
    }

    private static Response constraint(
            JobSpec spec, Constraint rule, List<List<Estimate>> estimates, List<Values> exact) {
        int place = spec.goals().outputConstraints().indexOf(rule);
        boolean known = hasKnownLimit(spec, rule);
        IntToDoubleFunction limit = i -> known ? exact.get(i).of(rule.limit()) : 0;
        if (place < 0) {
            return response(
                    exact.size(),
                    i -> exact.get(i).waives(rule) ? Double.NaN : exact.get(i).of(rule.value()),
                    i -> 0,
                    limit);
        }
        int goal = spec.goals().objectives().size() + place;
        return response(
                exact.size(),
                i -> limit.applyAsDouble(i)
                        + (rule.upperLimit() ? 1 : -1)
                                * estimates.get(i).get(goal).mean(),
                i -> estimates.get(i).get(goal).deviation().orElse(0),
                limit);
    }

    /** Allowed values over the whole range, and the design's own, by rising number. */
    private static double[] entries(JobVariable variable, double own) {
        Variable domain = variable.domain();
        DoubleStream spread = domain.levels() <= (variable.numeric() ? POINTS : MOST_LABELS)
                ? LongStream.range(0, (long) domain.levels()).mapToDouble(domain::level)
                : IntStream.range(0, POINTS)
                        .mapToDouble(i -> domain.fromUnit(i / (POINTS - 1.0)))
                        .map(entry -> Double.isInfinite(domain.levels())
                                ? new BigDecimal(entry, new MathContext(10)).doubleValue()
                                : entry);
        return DoubleStream.concat(spread, DoubleStream.of(own))
                .distinct()
                .boxed()
                .sorted(Comparator.comparingDouble(entry -> variable.number(entry.doubleValue())))
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static Response response(
            int count, IntToDoubleFunction mean, IntToDoubleFunction deviation, @Nullable IntToDoubleFunction limit) {
        double[] means = IntStream.range(0, count).mapToDouble(mean).toArray();
        double[] deviations = IntStream.range(0, count).mapToDouble(deviation).toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(means).filter(Double::isFinite).summaryStatistics();
        // The value nearest to zero keeps its own digits too, as a curve may span several powers of ten.
        double span = range.getMax() - range.getMin();
        return new Response(
                compact(Arrays.stream(means).map(value -> rounded(value, Math.min(span, Math.abs(value)), DIGITS))),
                compact(Arrays.stream(deviations).map(value -> rounded(value, value, 1))),
                limit == null
                        ? List.of()
                        : compact(IntStream.range(0, count)
                                .mapToDouble(limit)
                                .map(value -> rounded(value, Math.abs(value), 9))));
    }

    private static double rounded(double value, double scale, int digits) {
        return scale > 0 && Double.isFinite(scale) && Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(digits - (int) Math.floor(Math.log10(scale)), RoundingMode.HALF_EVEN)
                        .doubleValue()
                : value;
    }

    private static List<@Nullable Double> compact(DoubleStream values) {
        List<@Nullable Double> all = new ArrayList<>();
        values.forEach(value -> all.add(Double.isFinite(value) ? Double.valueOf(value) : null));
        return new HashSet<>(all).size() == 1 ? all.subList(0, 1) : all;
    }
}
