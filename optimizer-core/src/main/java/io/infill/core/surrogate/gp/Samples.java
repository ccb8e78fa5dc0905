package io.infill.core.surrogate.gp;

/**
 * What a Gaussian process learns from.
 *
 * @param points in the unit cube
 * @param values by target and point, of about zero mean and unit variance
 * @param noise a variance for each point, beyond the kernel's, in units of the process's scale
 * @param freedom how many values the scale is estimated from; or 0, and then the scale is 1
 */
public record Samples(double[][] points, double[][] values, double[] noise, int freedom) {
    public Samples(double[][] points, double[]... values) {
        this(points, values, new double[points.length], points.length);
    }

    int size() {
        return points.length;
    }

    int targets() {
        return values.length;
    }
}
