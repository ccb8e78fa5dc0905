package io.infill.core.sampling;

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
}
