package io.infill.benchmarks.suite;

import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Moves optima away from the axes, the bounds and the centre. */
final class Geometry {
    private Geometry() {}

    /** The offset of a point of the unit cube from a fixed point whose coordinates are spread over [0.15, 0.85]. */
    static double[] shifted(double[] x) {
        double[] offset = new double[x.length];
        Arrays.setAll(offset, i -> x[i] - (0.15 + 0.7 * ((i + 1) * 0.6180339887 % 1)));
        return offset;
    }

    /** A fixed rotation: several sweeps of plane rotations by random angles. */
    static double[] rotated(double[] x) {
        double[] turned = x.clone();
        UniformRandomProvider random = RandomStreams.of(x.length);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                double angle = i == j ? 0 : 2 * Math.PI * random.nextDouble();
                double first = StrictMath.cos(angle) * turned[i] - StrictMath.sin(angle) * turned[j];
                turned[j] = StrictMath.sin(angle) * turned[i] + StrictMath.cos(angle) * turned[j];
                turned[i] = first;
            }
        }
        return turned;
    }

    static double sum(double[] x, int from, DoubleUnaryOperator term) {
        return Arrays.stream(x, from, x.length).map(term).sum();
    }

    static double squares(double[] x, int from) {
        return sum(x, from, value -> value * value);
    }

    static double square(double value) {
        return value * value;
    }

    /** Rosenbrock's valley over the entries from {@code from} on, with its minimum at zero. */
    static double valley(double[] x, int from, double scale) {
        double sum = 0;
        for (int i = from; i + 1 < x.length; i++) {
            sum += 100 * square(scale * x[i + 1] + 1 - square(scale * x[i] + 1)) + square(scale * x[i]);
        }
        return sum;
    }
}
