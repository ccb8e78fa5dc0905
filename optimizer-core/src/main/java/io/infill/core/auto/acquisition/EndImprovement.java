package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Normal;
import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How far a point is expected to push the ends of a front: the sum of each objective's expected improvement. The
 * hypervolume neglects the ends, as its reference point lies just behind the front found so far.
 */
final class EndImprovement implements HypervolumeImprovement {
    private static final double TIE_BREAK = 0.02;
    private static final double LEAST_DEVIATION = 1e-3;

    private final double[] best;

    private final double[] floor;

    EndImprovement(double[] floor) {
        this.floor = floor;
        best = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(floor.length)
                .toArray();
    }

    @Override
    public double expected(double[] mean, double[] deviation) {
        double sum = 0;
        for (int j = 0; j < mean.length; j++) {
            if (Double.isInfinite(floor[j]) && Double.isFinite(best[j])) {
                double spread = deviation[j] + LEAST_DEVIATION;
                sum += spread * Normal.excess((best[j] - blended(mean, j)) / spread);
            }
        }
        return sum;
    }

    @Override
    public void add(double[] point) {
        Arrays.setAll(best, j -> Math.min(best[j], blended(point, j)));
    }

    /** The other objectives break ties, but however poor they are, they cannot outweigh a clear gain. */
    private static double blended(double[] point, int objective) {
        double others = (Vectors.sum(point, point.length) - point[objective]) / (point.length - 1);
        return point[objective] + TIE_BREAK * others / (1 + Math.abs(others));
    }
}
