package io.infill.core.auto.acquisition;

import io.infill.core.math.gp.Normal;
import io.infill.core.math.gp.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How far a point is expected to push the ends of a front: the sum of each objective's expected improvement. The
 * hypervolume neglects the ends, as its reference point lies just behind the front found so far.
 */
final class EndImprovement implements HypervolumeImprovement {
    private final double[] floor;
    private final double[] best;

    EndImprovement(ReferencePoint reference) {
        floor = reference.floor();
        best = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(floor.length)
                .toArray();
    }

    @Override
    public double expected(double[] mean, double[] deviation) {
        double others = 0.02 / (mean.length - 1);
        double total = Vectors.sum(mean, mean.length);
        double sum = 0;
        for (int j = 0; j < mean.length; j++) {
            if (Double.isInfinite(floor[j]) && Double.isFinite(best[j])) {
                double spread = deviation[j] + 1e-3;
                sum += spread * Normal.excess((best[j] - mean[j] - others * (total - mean[j])) / spread);
            }
        }
        return sum;
    }

    @Override
    public void add(double[] point) {
        double others = 0.02 / (point.length - 1);
        double total = Vectors.sum(point, point.length);
        Arrays.setAll(best, j -> Math.min(best[j], point[j] + others * (total - point[j])));
    }
}
