package io.infill.service.analysis;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.insight.ResponseModel;
import io.infill.job.Goals;
import io.infill.job.JobSpec;
import io.infill.job.Levels;
import io.infill.text.Spelling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How well one coarse level agrees with the last, at the designs that have run at the last.
 *
 * @param needed the least correlation at which it is worth its cost
 * @param goals each objective and constraint that reads an output
 */
public record LevelAgreement(String level, double needed, List<Goal> goals) {
    private static final int FEWEST_POINTS = 5;
    private static final int MOST_POINTS = 200;

    /** @param simulated whether the design ran at the coarse level too; if not, a model of that level's runs alone stands in */
    public record Pair(int number, double coarse, double last, boolean simulated) {}

    /** @param correlation Pearson's; none with too few designs */
    public record Goal(
            String name, boolean objective, @Nullable Double correlation, List<Pair> pairs) {}

    /** @param rows those that count */
    static List<LevelAgreement> of(JobSpec spec, List<Double> costs, List<Observation.Success> rows) {
        Levels levels = spec.levels().orElseThrow();
        Map<Integer, List<Observation.Success>> byLevel =
                rows.stream().collect(Collectors.groupingBy(row -> levels.of(row.design())));
        List<Observation.Success> last = byLevel.getOrDefault(levels.last(), List.of()).stream()
                .limit(MOST_POINTS)
                .toList();
        return IntStream.range(0, levels.last())
                .mapToObj(level -> new LevelAgreement(
                        levels.values().get(level),
                        needed(costs.get(level)),
                        goals(spec, last, coarseValues(spec, level, byLevel.getOrDefault(level, List.of()), last))))
                .toList();
    }

    /** Says so if the level does not pay. The constraints decide only where no objective needs a simulation. */
    public Optional<String> remark() {
        boolean anyObjective = goals.stream().anyMatch(Goal::objective);
        List<String> poor = goals.stream()
                .filter(goal ->
                        goal.objective() == anyObjective && goal.correlation() != null && goal.correlation() < needed)
                .map(goal -> String.format(Locale.ROOT, "%.2f for %s", goal.correlation(), goal.name()))
                .toList();
        return poor.isEmpty()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The level %s is not worth its cost: its correlation with the last level is %s, where it would need %.2f. Make it finer or cheaper, or leave it out.",
                        quote(level),
                        Spelling.list(poor),
                        needed));
    }

    /**
     * Where a second source starts to pay in Peherstorfer, Willcox and Gunzburger, "Optimal model management for
     * multifidelity Monte Carlo estimation" (2016). That is for a mean, so for a search it is a rule of thumb.
     */
    private static double needed(double cost) {
        return 2 * Math.sqrt(cost) / (1 + cost);
    }

    private record Coarse(double[] values, boolean simulated) {}

    private static Map<Integer, Coarse> coarseValues(
            JobSpec spec, int level, List<Observation.Success> runs, List<Observation.Success> last) {
        Problem problem = spec.problem();
        Map<Design, Observation.Success> byDesign =
                runs.stream().collect(Collectors.toMap(Observation::design, run -> run, (first, repeat) -> first));
        // It has seen no run of the last level, so it cannot agree with them by having learnt them.
        Optional<ResponseModel> model = runs.size() < FEWEST_POINTS
                ? Optional.empty()
                : Optional.of(ResponseModel.fit(problem, List.copyOf(runs)));
        Map<Integer, Coarse> values = new HashMap<>();
        for (Observation.Success row : last) {
            Design design = problem.fidelity().orElseThrow().at(level, row.design());
            Optional.ofNullable(byDesign.get(design))
                    .map(run -> new Coarse(values(run), true))
                    .or(() -> model.map(fitted -> new Coarse(
                            fitted.estimate(design).stream()
                                    .mapToDouble(Estimate::mean)
                                    .toArray(),
                            false)))
                    .ifPresent(coarse -> values.put(row.number(), coarse));
        }
        return values;
    }

    private static List<Goal> goals(JobSpec spec, List<Observation.Success> last, Map<Integer, Coarse> coarse) {
        List<Goals.Objective> objectives = spec.goals().objectives();
        List<Formula> formulas = spec.problem().formulas();
        return IntStream.range(0, formulas.size())
                .filter(goal -> !formulas.get(goal).outputs().isEmpty())
                .mapToObj(goal -> {
                    boolean objective = goal < objectives.size();
                    double sign = objective ? objectives.get(goal).flip(1) : -1;
                    List<Pair> pairs = last.stream()
                            .flatMap(row -> Stream.ofNullable(coarse.get(row.number()))
                                    .map(rough -> new Pair(
                                            row.number(),
                                            sign * rough.values()[goal],
                                            sign * values(row)[goal],
                                            rough.simulated())))
                            .toList();
                    return new Goal(
                            objective
                                    ? objectives.get(goal).name()
                                    : "the margin of "
                                            + spec.goals()
                                                    .outputConstraints()
                                                    .get(goal - objectives.size())
                                                    .label(),
                            objective,
                            correlation(pairs),
                            pairs);
                })
                .toList();
    }

    private static double[] values(Observation.Success row) {
        return DoubleStream.concat(Arrays.stream(row.objectives()), Arrays.stream(row.constraints()))
                .toArray();
    }

    private static @Nullable Double correlation(List<Pair> pairs) {
        double coarseMean = pairs.stream().mapToDouble(Pair::coarse).average().orElse(0);
        double lastMean = pairs.stream().mapToDouble(Pair::last).average().orElse(0);
        double product = 0;
        double coarseSquares = 0;
        double lastSquares = 0;
        for (Pair pair : pairs) {
            product += (pair.coarse() - coarseMean) * (pair.last() - lastMean);
            coarseSquares += Math.pow(pair.coarse() - coarseMean, 2);
            lastSquares += Math.pow(pair.last() - lastMean, 2);
        }
        if (pairs.size() < FEWEST_POINTS || !(lastSquares > 0)) {
            return null;
        }
        return coarseSquares > 0 ? product / Math.sqrt(coarseSquares) / Math.sqrt(lastSquares) : 0;
    }
}
