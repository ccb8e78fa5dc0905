package io.infill.service.analysis;

import io.infill.core.insight.BuiltParts;
import io.infill.core.math.pareto.Ranking;
import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges the designs of a robust job by their built parts. Only those that stand a chance are analysed in full. */
final class RobustEstimates {
    private static final int MOST_ANALYSED = 300;
    private static final int MOST_RUNNERS_UP = 30;
    /** While no design meets the yield, the best is sought among those that come near these, in turn. */
    private static final double[] LOWER_YIELDS = {0.98, 0.95, 0.9, 0.5};

    private final JobSpec spec;
    private final ToleranceModels.Analysis analysis;
    private final double required;

    RobustEstimates(JobSpec spec, ToleranceModels.Analysis analysis) {
        this.spec = spec;
        this.analysis = analysis;
        required = spec.tolerances().required().orElseThrow();
    }

    /** @param designs the results of each */
    List<BestEstimate> of(List<List<Evaluation>> designs) {
        List<List<Evaluation>> chosen = new ArrayList<>(Ranking.best(
                near(designs, required), rows -> spec.goals().flip(rows.get(0).objectives()), MOST_ANALYSED));
        List<BestEstimate> estimates = new ArrayList<>(analysed(chosen));
        if (estimates.stream().anyMatch(estimate -> estimate.violation() == 0)) {
            return estimates;
        }
        Set<Integer> taken =
                chosen.stream().map(rows -> rows.get(0).number()).collect(Collectors.toCollection(HashSet::new));
        Stream<List<Evaluation>> byPromise = Stream.concat(
                Arrays.stream(LOWER_YIELDS)
                        .filter(lower -> lower < required)
                        .boxed()
                        .flatMap(lower -> near(designs, lower).stream()),
                designs.stream()
                        .sorted(Comparator.comparingDouble(rows -> rows.get(0).violation())));
        estimates.addAll(analysed(byPromise
                .filter(rows -> taken.add(rows.get(0).number()))
                .limit(MOST_RUNNERS_UP)
                .toList()));
        return estimates;
    }

    private List<List<Evaluation>> near(List<List<Evaluation>> designs, double share) {
        return designs.stream()
                .filter(rows -> analysis.mayMeet(rows.get(0).texts(spec.variables()), share))
                .toList();
    }

    private List<BestEstimate> analysed(List<List<Evaluation>> designs) {
        return designs.parallelStream()
                .map(this::estimate)
                .filter(estimate -> Arrays.stream(estimate.minimised()).allMatch(Double::isFinite))
                .toList();
    }

    private BestEstimate estimate(List<Evaluation> rows) {
        Evaluation first = rows.get(0);
        BuiltParts parts = analysis.judged(first.number(), first.texts(spec.variables()));
        double shortfall = parts.meets(required)
                ? 0
                : parts.yield() < required
                        ? required - parts.yield()
                        // It ranks before those whose yield is plainly too low.
                        : (required - parts.yieldLow()) * (1 - required);
        // A design that broke a constraint in its own simulation is not vouched for, whatever the models say.
        double seen = spec.noisy() ? 0 : first.violation();
        return new BestEstimate(
                first.number(),
                BestEstimate.repeats(rows),
                parts.objectives().stream().map(BuiltParts.Goal::mean).toList(),
                parts.constraints().stream()
                        .mapToDouble(goal -> goal.mean().mean())
                        .toArray(),
                Math.min(shortfall + seen, Double.MAX_VALUE),
                Optional.of(parts));
    }
}
