package io.infill.service.analysis;

import io.infill.job.Constraint;
import io.infill.job.JobSpec;
import io.infill.job.Values;
import io.infill.service.store.evaluation.Evaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How one constraint bears on a front.
 *
 * @param binds how many of the front's designs are at its limit
 * @param broken how many of the ranked designs break it
 * @param gain how much better the front would be with the designs that break only this constraint, as a share
 */
public record ConstraintUse(String label, int binds, int broken, double gain) {
    /** A margin below this share of the limit, or of the values' spread, counts as none. */
    private static final double NEAR = 0.03;

    /** One for each of the job's constraints that has a margin. */
    static List<ConstraintUse> of(JobSpec spec, List<Evaluation> ranked, Set<Integer> front) {
        List<Constraint> constraints = spec.goals().constraints();
        List<Values> values = ranked.stream()
                .map(row ->
                        spec.values(row.design().orElseThrow(), row.outputs().orElseThrow()))
                .toList();
        double[][] margins = constraints.stream()
                .map(constraint -> values.stream()
                        .mapToDouble(row -> row.margin(constraint))
                        .toArray())
                .toArray(double[][]::new);
        long[] breaches = IntStream.range(0, ranked.size())
                .mapToLong(row ->
                        Arrays.stream(margins).filter(margin -> margin[row] < 0).count())
                .toArray();
        int[] onFront = IntStream.range(0, ranked.size())
                .filter(row -> front.contains(ranked.get(row).number()))
                .toArray();
        IntFunction<double[]> point = row -> spec.goals().flip(ranked.get(row).objectives());
        List<double[]> best = Arrays.stream(onFront).mapToObj(point).toList();
        List<double[]> all = IntStream.range(0, ranked.size()).mapToObj(point).toList();
        List<ConstraintUse> uses = new ArrayList<>();
        for (int i = 0; i < margins.length; i++) {
            Constraint constraint = constraints.get(i);
            if (!constraint.hasMargin()) {
                continue;
            }
            double[] margin = margins[i];
            double spread = spread(margin);
            int binds = (int) Arrays.stream(onFront)
                    .filter(row -> margin[row] <= NEAR * scale(values.get(row).of(constraint.limit()), spread))
                    .count();
            List<double[]> freed = IntStream.range(0, margin.length)
                    .filter(row -> margin[row] < 0 && breaches[row] == 1)
                    .mapToObj(point)
                    .toList();
            uses.add(new ConstraintUse(
                    constraint.label(),
                    binds,
                    (int) Arrays.stream(margin).filter(spare -> spare < 0).count(),
                    best.isEmpty() || freed.isEmpty() ? 0 : FrontGain.of(best, freed, all)));
        }
        return uses;
    }

    /** A limit of zero, or one such as 300 K that is far from it, says nothing about what is near. */
    private static double scale(double limit, double spread) {
        return limit == 0 ? spread : Math.min(Math.abs(limit), 3 * spread);
    }

    /** Without the wildest twentieth at each end. */
    private static double spread(double[] margins) {
        double[] sorted =
                Arrays.stream(margins).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length - 1 - sorted.length / 20] - sorted[sorted.length / 20];
    }
}
