package io.infill.core.math.gp;

/**
 * What a Gaussian process learns from.
 *
 * @param points in the unit cube
 * @param values of about zero mean and unit variance
 * @param noise a known variance for each value, which fixes the scale of the process; or empty, and then the scale is
 *     estimated
 */
public record Samples(double[][] points, double[] values, double[] noise) {
    public Samples(double[][] points, double[] values) {
        this(points, values, new double[0]);
    }

    int size() {
        return points.length;
    }

    boolean scaleIsKnown() {
        return noise.length > 0;
    }
}
