package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Normal;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.tuning.Tuning;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The gain for many objectives, up to a constant factor. Hypervolume is the mean, over random rays from the reference
 * point, of the m-th power of how far the front reaches along each (Zhang and Golovin, ICML 2020), so the cost is linear
 * in the number of objectives.
 */
final class RandomScalarizations implements HypervolumeImprovement {
    private static final int RAYS = 512;
    /** A ray counts if the point could pass the front within this many deviations. */
    private static final double OPTIMISM = 2.5;

    private final double[] reference;
    private final double[] floor;

    /** By objective and ray, the reciprocal of the ray's component. */
    private final double[][] slowness;

    private final double[] reach = new double[RAYS];
    private final double[] scratch = new double[RAYS];

    RandomScalarizations(ReferencePoint point, UniformRandomProvider random) {
        reference = point.near();
        floor = point.floor();

        slowness = new double[reference.length][RAYS];
        double[] ray = new double[reference.length];
        for (int k = 0; k < RAYS; k++) {
            Arrays.setAll(ray, j -> 1e-9 + Math.abs(RandomStreams.gaussian(random)));
            double length =
                    Math.sqrt(Arrays.stream(ray).map(part -> part * part).sum());
            for (int j = 0; j < ray.length; j++) {
                slowness[j][k] = length / ray[j];
            }
        }
    }

    @Override
    public void add(double[] point) {
        measure(point, new double[point.length]);
        Arrays.setAll(reach, k -> Math.max(reach[k], scratch[k]));
    }

    @Override
    public double expected(double[] mean, double[] deviation) {
        measure(mean, deviation);
        double sum = 0;
        int closest = 0;
        for (int k = 0; k < RAYS; k++) {
            if (scratch[k] > reach[k]) {
                sum += along(k, mean, deviation);
            } else if (scratch[k] - reach[k] > scratch[closest] - reach[closest]) {
                closest = k;
            }
        }
        return sum > 0 ? sum : along(closest, mean, deviation);
    }

    /** Writes how far an optimistic value of the point reaches along each ray. */
    private void measure(double[] mean, double[] deviation) {
        Arrays.fill(scratch, Double.POSITIVE_INFINITY);
        for (int j = 0; j < reference.length; j++) {
            double room = reference[j] - mean[j] + OPTIMISM * deviation[j];
            double[] slow = slowness[j];
            for (int k = 0; k < RAYS; k++) {
                scratch[k] = Math.min(scratch[k], room * slow[k]);
            }
        }
    }

    /** The chance of passing the front in every objective, times the volume of the shortest expected lead. */
    private double along(int ray, double[] mean, double[] deviation) {
        double chance = 1;
        double lead = Double.POSITIVE_INFINITY;
        for (int j = 0; j < reference.length; j++) {
            double spread = deviation[j] * slowness[j][ray];
            double z = ((reference[j] - mean[j]) * slowness[j][ray] - reach[ray]) / spread;
            double passes = Normal.cumulative(z);
            chance *= passes;
            double ahead = spread * Normal.excess(z) / passes;
            double room = Math.max(0, (reference[j] - floor[j]) * slowness[j][ray] - reach[ray]);
            lead = Math.min(lead, ahead - (1 - Tuning.FLOOR_WEIGHT) * Math.max(0, ahead - room));
        }
        double after = 1;
        double before = 1;
        for (int j = 0; j < reference.length; j++) {
            after *= reach[ray] + lead;
            before *= reach[ray];
        }
        return chance * (after - before);
    }
}
