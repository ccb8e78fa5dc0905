package io.infill.core.insight;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Formula;
import io.infill.core.api.Problem;
import io.infill.core.api.Scatter;
import io.infill.core.math.numeric.Normal;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.Halton;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.built.Spread;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.gp.Variance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out {@link BuiltParts} by quasi-Monte Carlo on a surrogate. Threads may share one. */
final class PartSampling {
    private static final int FEWEST_PARTS = 1024;

    /** So many parts should fail in a design that just meets its yield. */
    private static final int EXPECTED_FAILURES = 10;

    /** Of so many parts the models' uncertainty is always worked out, and of the others only near a limit. */
    private static final int FULLY_FORECAST = 24;

    private static final int MOST_NEIGHBOURS = 1000;
    private static final double NEAR_LIMIT = 5;
    private static final double BAND = 2;

    /** A design is worth sampling unless the quick estimate has so many times too many failures. */
    private static final double HOPELESS = 4;

    private final Surrogate models;
    private final Problem problem;
    private final Scatter scatter;
    private final Dataset data;
    private final List<double[]> normals = new ArrayList<>();

    /** Whether a constraint might depend on a load in any way, as no results show how. */
    private final boolean blind;

    PartSampling(Surrogate models, Scatter scatter, Dataset data) {
        this.data = data;
        this.models = models;
        this.scatter = scatter;
        problem = models.problem();
        blind = problem.constraints() > 0
                && !scatter.unvaried(data.usable().stream().map(Row::design).toList())
                        .isEmpty();
        int count = (int) Math.max(
                FEWEST_PARTS, EXPECTED_FAILURES / (1 - scatter.required().orElse(0)));
        for (double[] point : Halton.sample(count / 2, scatter.sources().size(), RandomStreams.of(0))) {
            double[] normal = Arrays.stream(point)
                    .map(share -> Normal.quantile(Math.max(1e-9, share)))
                    .toArray();
            normals.add(normal);
            normals.add(Arrays.stream(normal).map(z -> -z).toArray());
        }
    }

    boolean mayMeet(Design design, double required) {
        Spread spread = new Spread(scatter, problem.space(), design, models::means);
        return IntStream.range(problem.objectives(), spread.functions())
                .noneMatch(goal -> spread.exceededBy(goal, Math.min(0.5, HOPELESS * (1 - required))) > 0);
    }

    BuiltParts of(Design design) {
        Spread spread = new Spread(scatter, problem.space(), design, models::means);
        double[][] axes = axes(spread);
        Tally tally = new Tally(spread);
        for (double[] normal : normals) {
            double[] errors = new double[normal.length];
            for (int k = 0; k < axes.length; k++) {
                Vectors.add(errors, normal[k], axes[k], 0, errors.length);
            }
            tally.add(scatter.built(problem.space(), design, errors));
        }
        return tally.result(design);
    }

    /** A narrow band of failures may be too fine for the failure model. */
    private boolean isNearestToFailure(Design part) {
        double[] point = problem.space().toUnit(part);
        ToDoubleFunction<List<Row>> nearest = rows -> Subsets.last(rows, MOST_NEIGHBOURS).stream()
                .mapToDouble(row -> UnitCube.squaredDistance(point, row.point()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return !data.failed().isEmpty() && nearest.applyAsDouble(data.failed()) < nearest.applyAsDouble(data.usable());
    }

    /** From the same parts for every design, so that designs of the same mass or cost tie exactly. */
    private double computedMean(Formula formula, Design design) {
        double[] none = new double[problem.outputs()];
        return normals.stream()
                .mapToDouble(errors -> formula.value(scatter.built(problem.space(), design, errors), none))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** The sequence covers its first axes most evenly, so those are turned towards the likeliest failures. */
    private double[][] axes(Spread spread) {
        int sources = scatter.sources().size();
        List<double[]> axes = new ArrayList<>();
        Stream.concat(
                        IntStream.range(problem.objectives(), spread.functions())
                                .boxed()
                                .sorted(Comparator.comparingDouble(goal -> -spread.chanceAboveZero(goal)))
                                .map(goal -> spread.worstErrors(goal, 1)),
                        IntStream.range(0, sources).mapToObj(k -> Spread.along(k, 1, sources)))
                .forEachOrdered(direction -> {
                    axes.forEach(axis ->
                            Vectors.add(direction, -Vectors.dot(direction, axis, 0, sources), axis, 0, sources));
                    double length = Math.sqrt(Vectors.dot(direction, direction, 0, sources));
                    if (length > 1e-3 && axes.size() < sources) {
                        axes.add(Arrays.stream(direction)
                                .map(part -> part / length)
                                .toArray());
                    }
                });
        return axes.toArray(double[][]::new);
    }

    private final class Tally {
        private final Spread spread;
        private final int goals = models.goals().size();
        private final DoubleSummaryStatistics[] offsets = new DoubleSummaryStatistics[goals];
        private final double[] squares = new double[goals];
        private final double[] typicalDoubt = new double[goals];
        private final double[] greatestDoubt = new double[goals];
        private final double[] breaking = new double[goals];
        private int count;
        private double passing;
        private int surelyPassing;
        private int perhapsPassing;
        private int pastLimits;

        Tally(Spread spread) {
            this.spread = spread;
            Arrays.setAll(offsets, goal -> new DoubleSummaryStatistics());
        }

        void add(Design part) {
            double[] means = models.means(part);
            double[] doubts = doubts(part, means);
            boolean admitted = problem.designConstraints().stream().allMatch(limit -> limit.applyAsDouble(part) <= 0);
            // A part for which a formula is undefined would be a failed design.
            boolean possible = admitted && Arrays.stream(means).allMatch(Double::isFinite);
            boolean simulates = models.success()
                    .map(classifier -> classifier.chance(models.sites().of(part)) >= 0.5)
                    .orElse(true);
            double chance = possible && simulates ? 1 : 0;
            boolean sure = chance > 0 && !isNearestToFailure(part);
            for (int goal = 0; goal < goals; goal++) {
                if (Double.isFinite(means[goal])) {
                    double offset = means[goal] - spread.nominal(goal);
                    offsets[goal].accept(offset);
                    squares[goal] += offset * offset;
                }
                if (goal >= problem.objectives()) {
                    double holds = doubts[goal] > 0 && Double.isFinite(means[goal])
                            ? Normal.cumulative(-means[goal] / doubts[goal])
                            : means[goal] <= 0 ? 1 : 0;
                    breaking[goal] += 1 - holds;
                    chance *= holds;
                    sure &= means[goal] + BAND * doubts[goal] <= 0;
                    possible &= means[goal] - BAND * doubts[goal] <= 0;
                }
            }
            count++;
            passing += chance;
            surelyPassing += sure ? 1 : 0;
            perhapsPassing += possible ? 1 : 0;
            pastLimits += admitted ? 0 : 1;
        }

        private double[] doubts(Design part, double[] means) {
            boolean early = count < FULLY_FORECAST;
            if (!early
                    && IntStream.range(problem.objectives(), goals)
                            .noneMatch(goal -> Math.abs(means[goal]) < NEAR_LIMIT * greatestDoubt[goal])) {
                return new double[goals];
            }
            double[] doubts = models.forecast(part).estimates(Variance.OF_VALUE).stream()
                    .mapToDouble(estimate -> Double.isFinite(estimate.deviation()) ? estimate.deviation() : 0)
                    .toArray();
            for (int goal = 0; goal < goals; goal++) {
                greatestDoubt[goal] = Math.max(greatestDoubt[goal], doubts[goal]);
                typicalDoubt[goal] += early ? doubts[goal] / FULLY_FORECAST : 0;
            }
            return doubts;
        }

        BuiltParts result(Design design) {
            List<BuiltParts.Goal> all = IntStream.range(0, goals)
                    .mapToObj(goal -> goal(goal, design))
                    .toList();
            double share = passing / count;
            return new BuiltParts(
                    share,
                    blind ? 0 : Math.min(share, (double) surelyPassing / count),
                    Math.max(share, (double) perhapsPassing / count),
                    all.subList(0, problem.objectives()),
                    all.subList(problem.objectives(), goals),
                    (double) pastLimits / count);
        }

        private BuiltParts.Goal goal(int goal, Design design) {
            Formula formula = problem.formulas().get(goal);
            double[] variances = spread.variances(goal);
            double whole = Arrays.stream(variances).sum();
            double shift = offsets[goal].getAverage();
            return new BuiltParts.Goal(
                    new Estimate(
                            formula.outputs().isEmpty() ? computedMean(formula, design) : spread.nominal(goal) + shift,
                            OptionalDouble.of(typicalDoubt[goal])),
                    Math.sqrt(Math.max(0, squares[goal] / Math.max(1, offsets[goal].getCount()) - shift * shift)),
                    breaking[goal] / count,
                    Arrays.stream(variances)
                            .map(variance -> whole > 0 ? variance / whole : 0)
                            .toArray());
        }
    }
}
