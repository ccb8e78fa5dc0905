package io.infill.benchmarks.suite;

import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mass of 120 variables under 64 limits, as in a car body: each limit reads a few variables of its own, and bends
 * strongly. The problem is convex and is built round its optimum, which is thus known.
 */
final class SparseLimits {

    private static final int VARIABLES = 120;
    private static final int LIMITS = 64;
    private static final int READ = 10;
    private static final double LEAST_MASS = 200;

    private final UniformRandomProvider random = RandomStreams.of(VARIABLES);
    private final double[] best = new double[VARIABLES];
    private final double[] densities = new double[VARIABLES];
    private final List<Limit> limits = new ArrayList<>();

    /** Each term falls like a stress as its variable grows, and two of the variables also act together. */
    private record Limit(int[] read, double[] weights, double slack) {}

    private SparseLimits() {
        Arrays.setAll(best, j -> random.nextDouble(0.05, 0.7));
        for (int k = 0; k < LIMITS; k++) {
            Limit limit = new Limit(
                    Arrays.copyOf(RandomStreams.permutation(VARIABLES, random), READ),
                    random.doubles(READ).map(share -> share * share).toArray(),
                    k % 2 == 0 ? 0 : random.nextDouble(0.1, 1));
            limits.add(limit);
            for (int i = 0; i < READ && limit.slack == 0; i++) {
                densities[limit.read[i]] += limit.weights[i];
            }
        }
        // A variable that no binding limit reads is best at its lower bound.
        Arrays.setAll(best, j -> densities[j] == 0 ? 0 : best[j]);
        Arrays.setAll(densities, j -> densities[j] == 0 ? 0.5 : densities[j]);
    }

    static AnalyticProblem problem() {
        return AnalyticProblem.of(
                        "sparse-limits",
                        AnalyticProblem.reals(VARIABLES, 0, 1),
                        new SparseLimits()::outputs,
                        2 * LEAST_MASS)
                .constrained(LIMITS)
                .best(LEAST_MASS);
    }

    private double[] outputs(double[] x) {
        double mass = LEAST_MASS
                + IntStream.range(0, VARIABLES)
                        .mapToDouble(j -> densities[j] * (x[j] - best[j]))
                        .sum();
        return DoubleStream.concat(DoubleStream.of(mass), limits.stream().mapToDouble(limit -> excess(limit, x)))
                .toArray();
    }

    private double excess(Limit limit, double[] x) {
        double twist = x[limit.read[0]] - best[limit.read[0]] - x[limit.read[1]] + best[limit.read[1]];
        return 2 * twist * twist
                - limit.slack
                + IntStream.range(0, READ)
                        .mapToDouble(i ->
                                limit.weights[i] * StrictMath.expm1(-2 * (x[limit.read[i]] - best[limit.read[i]])) / 2)
                        .sum();
    }
}
