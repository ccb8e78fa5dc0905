package io.infill.benchmarks.robust;

import io.infill.core.api.Design;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random part with tolerances, two objectives and three limits, of which two cut through its best designs. Every
 * second has an uncertain load, and every third a variable with a deep, narrow optimum beside a wide one.
 */
final class RobustProblem {
    static final double YIELD = 0.99;
    static final List<String> OUTPUTS = List.of("f1", "f2", "g1", "g2", "g3");

    private static final double LOAD = 1500;

    private final int variables;
    private final boolean loaded;
    private final boolean twoOptima;
    private final double[] centre;
    private final double[] stiffness;
    private final double[] deviations;
    private final double[][] axes = new double[3][];
    private final double[] shape;

    RobustProblem(int number, boolean heldOut) {
        UniformRandomProvider random = RandomStreams.of(heldOut ? 2 : 1, number);
        variables = 4 + number * 5 % 7;
        loaded = number % 2 == 0;
        twoOptima = number % 3 == 0;
        int smooth = variables - (twoOptima ? 1 : 0);
        centre = random.doubles(smooth, 0.4, 0.6).toArray();
        stiffness = random.doubles(smooth, 0.5, 2).toArray();
        shape = random.doubles(4, 0.5, 1.5).toArray();
        deviations = DoubleStream.concat(
                        random.doubles(smooth, 0.005, 0.03),
                        DoubleStream.of(0.03).limit(variables - smooth))
                .toArray();
        for (int k = 0; k < axes.length; k++) {
            double[] axis = random.doubles(smooth, -1, 1).toArray();
            for (double[] earlier : Arrays.copyOf(axes, k)) {
                Vectors.add(axis, -Vectors.dot(axis, earlier, 0, smooth), earlier, 0, smooth);
            }
            double length = Math.sqrt(Vectors.dot(axis, axis, 0, smooth));
            axes[k] = Arrays.stream(axis).map(part -> part / length).toArray();
        }
    }

    int variables() {
        return variables;
    }

    String traits() {
        return (loaded ? "load" : "") + (loaded && twoOptima ? ", " : "") + (twoOptima ? "two optima" : "");
    }

    int budget() {
        return variables <= 6 ? 100 : 150;
    }

    /** With the load, if there is one, as its last variable. */
    JobSpec asBuilt() {
        return JobFile.restore("""
                evaluator: part
                variables: [%s%s]
                objectives: [{minimize: f1}, {minimize: f2}]
                constraints: [g1 <= 250, g2 <= 0, g3 <= 0]
                robust: %s
                budget: %s
                """.formatted(
                                IntStream.range(0, variables)
                                        .mapToObj(j -> "{name: x%s, min: 0, max: 1, tolerance: %s}"
                                                .formatted(j, 3 * deviations[j]))
                                        .collect(Collectors.joining(", ")),
                                loaded ? ", {name: load, value: " + LOAD + ", tolerance: 10%}" : "",
                                YIELD,
                                budget()))
                .asBuilt();
    }

    double[] outputs(double[] x) {
        double load = x.length > variables ? x[variables] / LOAD : 1;
        double along = 0;
        double first = 0;
        double second = 0;
        for (int j = 0; j < centre.length; j++) {
            along += axes[0][j] * (x[j] - centre[j]);
            first += axes[1][j] * (x[j] - centre[j]);
            second += axes[2][j] * (x[j] - centre[j]);
        }
        double off = 0;
        for (int j = 0; j < centre.length; j++) {
            double across = x[j] - centre[j] - along * axes[0][j];
            off += stiffness[j] * across * across;
        }
        double loss = off - 0.7 * first - 0.5 * second + (twoOptima ? dips(x[variables - 1]) : 0);
        double growth = Math.exp(shape[0] * along);
        return new double[] {
            40 * (growth + loss),
            0.01 * (load / growth + loss),
            240 * load * Math.exp(shape[1] * first + 0.3 * along * along),
            second + shape[2] * along * first + 0.3 * shape[3] * along + 0.5 * off - 0.1,
            off + along * along - 0.45
        };
    }

    /** Standard normal errors for each variable and the load, in mirrored pairs. */
    double[][] errors(int parts, long seed) {
        Random random = new Random(seed);
        double[][] errors = new double[parts][];
        for (int i = 0; i < parts; i++) {
            errors[i] = i % 2 == 0
                    ? DoubleStream.generate(random::nextGaussian)
                            .limit(variables + 1)
                            .toArray()
                    : Arrays.stream(errors[i - 1]).map(z -> -z).toArray();
        }
        return errors;
    }

    /** @param excess what only the allowed share of the parts breaks any limit by */
    record Truth(double[] means, double yield, double excess) {}

    /** By Monte Carlo, with none of the product's code. */
    Truth truth(Design design, double[][] errors) {
        double[] means = new double[2];
        double[] worst = new double[errors.length];
        double[] x = new double[variables + 1];
        for (int i = 0; i < errors.length; i++) {
            for (int j = 0; j < variables; j++) {
                x[j] = design.value(j) + deviations[j] * errors[i][j];
            }
            x[variables] = LOAD * (1 + (loaded ? errors[i][variables] / 30 : 0));
            double[] y = outputs(x);
            means[0] += y[0] / errors.length;
            means[1] += y[1] / errors.length;
            worst[i] = Math.max(y[2] / 250 - 1, Math.max(y[3], y[4]));
        }
        Arrays.sort(worst);
        return new Truth(
                means,
                Arrays.stream(worst).filter(excess -> excess <= 0).count() / (double) worst.length,
                worst[(int) (YIELD * worst.length) - 1]);
    }

    private static double dips(double x) {
        double narrow = (x - 0.7) / 0.04;
        double wide = (x - 0.3) / 0.2;
        return -0.25 * Math.exp(-narrow * narrow) - 0.21 * Math.exp(-wide * wide);
    }
}
