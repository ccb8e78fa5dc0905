package io.infill.core.surrogate;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.special.Erf;

/**
 * Fixed draws of a formula's outputs, and the line that its sorted values make against normal scores (Lloyd,
 * Biometrika 39, 1952). That line is a normal distribution which moves smoothly with the outputs' models.
 */
final class OutputDraws {
    static final int COUNT = 24;
    private static final double[] SCORES = normalScores();

    private OutputDraws() {}

    /** The weights of the sorted values in a line's mean and in its deviation. */
    record Line(double[] mean, double[] deviation) {
        static final Line WHOLE = fit(z -> 1);
        static final Line LOWER_SIDE = fit(z -> z < 0.3 ? 1 : 0);

        Gaussian through(double[] sorted) {
            double spread = 0;
            double shift = 0;
            for (int i = 0; i < COUNT; i++) {
                shift += mean[i] * (sorted[i] - sorted[0]);
                spread += deviation[i] * (sorted[i] - sorted[0]);
            }
            return new Gaussian(sorted[0] + shift, Math.max(0, spread));
        }

        private static Line fit(DoubleUnaryOperator weight) {
            double[] weights = Arrays.stream(SCORES).map(weight).toArray();
            double total = Arrays.stream(weights).sum();
            double centre = Vectors.dot(weights, SCORES, 0, COUNT) / total;
            double[] slope = IntStream.range(0, COUNT)
                    .mapToDouble(i -> weights[i] * (SCORES[i] - centre))
                    .toArray();
            double squares = Vectors.dot(slope, SCORES, 0, COUNT);
            Arrays.setAll(slope, i -> slope[i] / squares);
            return new Line(
                    IntStream.range(0, COUNT)
                            .mapToDouble(i -> weights[i] / total - centre * slope[i])
                            .toArray(),
                    slope);
        }
    }

    /** By output and draw. Each output takes each normal score once, and the second half mirrors the first. */
    static double[][] normals(int outputs) {
        double[][] normals = new double[outputs][COUNT];
        UniformRandomProvider random = RandomStreams.of(outputs);
        for (double[] output : normals) {
            int[] order = RandomStreams.permutation(COUNT / 2, random);
            for (int i = 0; i < order.length; i++) {
                output[i] = SCORES[order[i]] * (random.nextBoolean() ? 1 : -1);
                output[COUNT - 1 - i] = -output[i];
            }
        }
        return normals;
    }

    private static double[] normalScores() {
        return IntStream.range(0, COUNT)
                .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv(2 * (i + 0.625) / (COUNT + 0.25) - 1))
                .toArray();
    }
}
