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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one constraint bears on a front.
 *
 * @param near the largest margin at which it binds
 * @param binds how many of the front's designs are at its limit
 * @param broken how many of the ranked designs break it
 * @param freed the minimised objectives of the designs that break only this constraint
 * @param gain how much better the front would be with those designs, as a share
 */
public record ConstraintUse(String label, double near, int binds, int broken, List<double[]> freed, double gain) {
    /** A margin below this share of the limit, or of the values' spread, counts as none. */
    private static final double NEAR = 0.03;

    private static final double NOTABLE = 0.1;

    /**
     * One for each of the job's constraints that has a margin.
     *
     * @param ranked each design once, with its estimates if it has any
     */
    static List<ConstraintUse> of(
            JobSpec spec, List<Evaluation> ranked, Set<Integer> front, List<BestEstimate> estimated) {
        List<Constraint> constraints = spec.goals().constraints();
        List<Values> values = ranked.stream()
                .map(row ->
                        spec.values(row.design().orElseThrow(), row.outputs().orElseThrow()))
                .toList();
        double[][] margins = constraints.stream()
                .map(constraint -> margins(spec, constraint, ranked, values))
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
            double near = Math.max(
                    near(values.stream().mapToDouble(row -> row.of(constraint.limit())), margin),
                    marginForYield(
                            spec, constraint, estimated.stream().filter(design -> front.contains(design.number()))));
            List<double[]> freed = IntStream.range(0, margin.length)
                    .filter(row -> margin[row] < 0 && breaches[row] == 1)
                    .mapToObj(point)
                    .toList();
            uses.add(new ConstraintUse(
                    constraint.label(),
                    near,
                    binding(Arrays.stream(onFront).mapToDouble(row -> margin[row]), near),
                    (int) Arrays.stream(margin).filter(spare -> spare < 0).count(),
                    freed,
                    // A design that is freed from one limit may still miss a robust job's yield.
                    best.isEmpty()
                                    || freed.isEmpty()
                                    || spec.tolerances().required().isPresent()
                            ? 0
                            : FrontGain.of(best, freed, all)));
        }
        return uses;
    }

    /** In a robust job, the largest margin at which the constraint still takes a good share of the allowed failures. */
    private static double marginForYield(JobSpec spec, Constraint constraint, Stream<BestEstimate> front) {
        int place = spec.goals().outputConstraints().indexOf(constraint);
        double notable = NOTABLE * (1 - spec.tolerances().required().orElse(0));
        return front.filter(design -> place >= 0
                        && design.parts()
                                .filter(parts -> parts.constraints().get(place).breaking() >= notable)
                                .isPresent())
                .mapToDouble(design -> -design.constraints()[place])
                .max()
                .orElse(0);
    }

    static int binding(DoubleStream margins, double near) {
        return (int) margins.filter(margin -> margin <= near).count();
    }

    private static double[] margins(JobSpec spec, Constraint constraint, List<Evaluation> rows, List<Values> values) {
        int place = spec.goals().outputConstraints().indexOf(constraint);
        return IntStream.range(0, rows.size())
                .mapToDouble(row -> place < 0 || values.get(row).waives(constraint)
                        ? values.get(row).margin(constraint)
                        : 0 - rows.get(row).judgement().constraints()[place])
                .toArray();
    }

    /** A limit of zero, or one such as 300 K that is far from it, says nothing about what is near. */
    private static double near(DoubleStream limits, double[] margins) {
        double[] sizes = limits.filter(Double::isFinite).map(Math::abs).sorted().toArray();
        double limit = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
        double spread = spread(margins);
        return NEAR * (limit == 0 ? spread : Math.min(limit, 3 * spread));
    }

    /** Without the wildest twentieth at each end. */
    private static double spread(double[] margins) {
        double[] sorted =
                Arrays.stream(margins).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length - 1 - sorted.length / 20] - sorted[sorted.length / 20];
    }
}
