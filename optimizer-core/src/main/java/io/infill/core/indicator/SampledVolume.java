package io.infill.core.indicator;

import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Estimates hypervolume as in Bringmann and Friedrich, "Approximating the Volume of Unions and Intersections of
 * High-Dimensional Geometric Objects" (2010). It samples inside the points' boxes, so its relative error stays near 1%
 * however little of the bounding box they fill.
 */
final class SampledVolume {
    private static final long SEED = 1;
    private static final int SAMPLES = 20_000;

    private SampledVolume() {}

    static double of(List<double[]> points, double[] reference) {
        double[][] boxes = points.toArray(double[][]::new);
        // Sorted, so that the estimate depends on the set alone.
        Arrays.sort(boxes, Arrays::compare);
        double[] cumulative = new double[boxes.length];
        double total = 0;
        for (int i = 0; i < boxes.length; i++) {
            total += ExactVolume.box(boxes[i], reference, reference.length);
            cumulative[i] = total;
        }
        if (total == 0) {
            return 0;
        }
        UniformRandomProvider random = RandomStreams.of(SEED);
        double[] sample = new double[reference.length];
        long trials = 0;
        int chosen = 0;
        for (int drawn = 0; drawn < SAMPLES; drawn++) {
            while (chosen < boxes.length - 1 && cumulative[chosen] < (drawn + 0.5) / SAMPLES * total) {
                chosen++;
            }
            for (int i = 0; i < sample.length; i++) {
                sample[i] = boxes[chosen][i] + random.nextDouble() * (reference[i] - boxes[chosen][i]);
            }
            // The trials until a box holds the sample average (all boxes) / (boxes that hold it).
            do {
                trials++;
            } while (!Pareto.covers(boxes[random.nextInt(boxes.length)], sample));
        }
        return total * ((double) trials / SAMPLES / boxes.length);
    }
}
