package io.infill.core.math.sampling;

import java.util.List;

/** Geometry of the cube in which methods search. */
public final class UnitCube {
    private UnitCube() {}

    public static double clamp(double coordinate) {
        return coordinate < 0 ? 0 : coordinate > 1 ? 1 : coordinate;
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            double difference = a[i] - b[i];
            sum += difference * difference;
        }
        return sum;
    }

    public static double[] mean(List<double[]> points) {
        double[] mean = new double[points.get(0).length];
        for (double[] point : points) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += point[i] / points.size();
            }
        }
        return mean;
    }
}
