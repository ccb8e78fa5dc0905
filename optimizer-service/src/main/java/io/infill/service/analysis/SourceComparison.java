package io.infill.service.analysis;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Fidelity;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import io.infill.core.insight.ResponseModel;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares each coarse level and related simulation with a job's real results, at the designs that have one. */
final class SourceComparison {
    private static final int FEWEST_FOR_MODEL = 5;
    private static final int MOST_POINTS = 200;
    private static final int MOST_COMPARED = 6;
    private static final int MOST_LISTED = 50;
    /** A related simulation costs nothing, so it has no break-even point like a level's. */
    private static final double NEEDED_OF_STUDY = 0.5;
    /** Designs are apart if their variables differ by this share of their ranges, as a root mean square. */
    private static final double APART = 0.1;

    private final JobSpec spec;
    private final Problem problem;
    private final List<Observation.Success> rows;
    private final List<Observation.Success> real;
    private final Set<Integer> apart = new HashSet<>();

    /** A source's objectives and constraints at a real run's design. */
    private record Counterpart(Observation.Success real, List<Estimate> values, boolean simulated) {}

    /** @param rows the job's own successes at every level */
    SourceComparison(JobSpec spec, List<Observation.Success> rows) {
        this.spec = spec;
        this.rows = rows;
        problem = spec.problem();
        real = rows.stream()
                .filter(row -> !spec.isCoarse(row.design()))
                .limit(MOST_POINTS)
                .toList();
        List<double[]> taken = new ArrayList<>();
        for (Observation.Success row : real) {
            double[] point = problem.space().toUnit(row.design());
            if (taken.stream().allMatch(other -> distance(point, other) >= APART)) {
                taken.add(point);
                apart.add(row.number());
            }
        }
    }

    Stream<SourceAgreement> ofLevels(List<Double> costs) {
        return spec.levels().stream()
                .flatMap(levels -> IntStream.range(0, levels.last()).mapToObj(level -> {
                    Fidelity fidelity = problem.fidelity().orElseThrow();
                    List<Observation.Success> runs = rows.stream()
                            .filter(row -> levels.of(row.design()) == level)
                            .map(row -> new Observation.Success(
                                    row.number(),
                                    fidelity.at(levels.last(), row.design()),
                                    row.objectives(),
                                    row.constraints(),
                                    row.outputs(),
                                    row.errors()))
                            .toList();
                    double needed = needed(costs.get(level));
                    return new SourceAgreement(
                            levels.values().get(level), true, runs.size(), needed, goals(runs, List.of(), needed));
                }));
    }

    /** @param names of the sources from 1 on */
    Stream<SourceAgreement> ofStudies(List<String> names, List<PartialResult> guiding) {
        List<List<PartialResult>> largest = guiding.stream()
                .filter(row -> row.source() > 0)
                .collect(Collectors.groupingBy(PartialResult::source, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(study -> -study.size()))
                .limit(MOST_LISTED)
                .toList();
        return IntStream.range(0, largest.size()).mapToObj(place -> {
            List<PartialResult> study = largest.get(place);
            return new SourceAgreement(
                    names.get(study.get(0).source() - 1),
                    false,
                    study.size(),
                    NEEDED_OF_STUDY,
                    place < MOST_COMPARED ? goals(study) : List.of());
        });
    }

    /** Takes a related simulation for a problem of its own. */
    private List<SourceAgreement.Goal> goals(List<PartialResult> study) {
        List<Observation.Success> whole = new ArrayList<>();
        List<PartialResult> partial = new ArrayList<>();
        for (PartialResult row : study) {
            double[] values = values(row);
            boolean inside =
                    Arrays.stream(problem.space().toUnit(row.design())).allMatch(unit -> unit >= 0 && unit <= 1);
            if (inside && row.pinned().length == 0 && Arrays.stream(values).allMatch(Double::isFinite)) {
                whole.add(new Observation.Success(
                        row.number(),
                        row.design(),
                        Arrays.copyOf(values, problem.objectives()),
                        Arrays.copyOfRange(values, problem.objectives(), values.length),
                        row.outputs(),
                        row.errors()));
            } else {
                partial.add(
                        new PartialResult(row.number(), row.design(), row.outputs(), row.errors(), 0, row.pinned()));
            }
        }
        return goals(whole, partial, NEEDED_OF_STUDY);
    }

    private List<SourceAgreement.Goal> goals(
            List<Observation.Success> whole, List<PartialResult> partial, double needed) {
        List<Counterpart> counterparts = counterparts(whole, partial);
        List<double[]> sourceValues = Stream.concat(
                        whole.stream().map(SourceComparison::values),
                        partial.stream().map(this::values))
                .toList();
        return IntStream.range(0, problem.formulas().size())
                .filter(goal -> !problem.formulas().get(goal).outputs().isEmpty())
                .mapToObj(goal -> {
                    double[] all = sourceValues.stream()
                            .mapToDouble(values -> values[goal])
                            .filter(Double::isFinite)
                            .toArray();
                    return goal(
                            goal,
                            counterparts.stream()
                                    .filter(other -> all.length > 0
                                            && Double.isFinite(
                                                    other.values().get(goal).mean()))
                                    .toList(),
                            all,
                            needed);
                })
                .toList();
    }

    private SourceAgreement.Goal goal(int goal, List<Counterpart> counterparts, double[] sourceValues, double needed) {
        List<Goals.Objective> objectives = spec.goals().objectives();
        boolean objective = goal < objectives.size();
        double sign = objective ? objectives.get(goal).flip(1) : -1;
        List<CorrelationEstimate.Point> points = counterparts.stream()
                .filter(other -> apart.contains(other.real().number()))
                .map(other -> new CorrelationEstimate.Point(
                        other.values().get(goal).mean(),
                        Math.pow(other.values().get(goal).deviation().orElse(0), 2),
                        values(other.real())[goal]))
                .toList();
        return SourceAgreement.Goal.of(
                objective
                        ? objectives.get(goal).name()
                        : "the margin of "
                                + spec.goals()
                                        .outputConstraints()
                                        .get(goal - objectives.size())
                                        .label(),
                objective,
                CorrelationEstimate.of(points, sourceValues),
                needed,
                counterparts.stream()
                        .map(other -> new SourceAgreement.Pair(
                                other.real().number(),
                                sign * other.values().get(goal).mean(),
                                sign * values(other.real())[goal],
                                other.simulated()))
                        .toList());
    }

    private List<Counterpart> counterparts(List<Observation.Success> whole, List<PartialResult> partial) {
        Map<Design, Observation.Success> byDesign =
                whole.stream().collect(Collectors.toMap(Observation::design, run -> run, (first, repeat) -> first));
        Optional<ResponseModel> model = real.stream().allMatch(row -> byDesign.containsKey(row.design()))
                ? Optional.empty()
                : model(whole, partial);
        return real.stream()
                .flatMap(row -> Optional.ofNullable(byDesign.get(row.design()))
                        .map(run -> new Counterpart(
                                row,
                                Arrays.stream(values(run))
                                        .mapToObj(value -> new Estimate(value, OptionalDouble.empty()))
                                        .toList(),
                                true))
                        .or(() -> model.map(fitted -> new Counterpart(row, fitted.estimate(row.design()), false)))
                        .stream())
                .toList();
    }

    /** It has seen no real run, so it cannot agree with them by having learnt them. */
    private Optional<ResponseModel> model(List<Observation.Success> whole, List<PartialResult> partial) {
        try {
            return whole.size() + partial.size() < FEWEST_FOR_MODEL
                    ? Optional.empty()
                    : Optional.of(ResponseModel.fit(problem, List.copyOf(whole), partial));
        } catch (IllegalArgumentException tooFew) {
            return Optional.empty();
        }
    }

    /**
     * Where a second source starts to pay in Peherstorfer, Willcox and Gunzburger, "Optimal model management for multifidelity
     * Monte Carlo estimation" (2016). That is for a mean, so for a search it is a rule of thumb.
     */
    private static double needed(double cost) {
        return 2 * Math.sqrt(cost) / (1 + cost);
    }

    private double[] values(PartialResult row) {
        return problem.formulas().stream()
                .mapToDouble(
                        formula -> formula.outputs().stream().allMatch(output -> Double.isFinite(row.outputs()[output]))
                                ? formula.value(row.design(), row.outputs())
                                : Double.NaN)
                .toArray();
    }

    private static double[] values(Observation.Success row) {
        return DoubleStream.concat(Arrays.stream(row.objectives()), Arrays.stream(row.constraints()))
                .toArray();
    }

    private double distance(double[] a, double[] b) {
        int variables = a.length - (spec.levels().isPresent() ? 1 : 0);
        return Math.sqrt(IntStream.range(0, variables)
                        .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                        .sum()
                / variables);
    }
}
