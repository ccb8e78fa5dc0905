package io.infill.core.math.sampling;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The sample of McKay, Beckman and Conover (1979): one point in each of the equal slices of every axis. */
public final class LatinHypercube {
    private LatinHypercube() {}

    public static List<double[]> sample(int count, int dimensions, UniformRandomProvider random) {
        double[][] points = new double[count][dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            int[] slices = RandomStreams.permutation(count, random);
            for (int i = 0; i < count; i++) {
                points[i][axis] = (slices[i] + random.nextDouble()) / count;
            }
        }
        return List.of(points);
    }
}
