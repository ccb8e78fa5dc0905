package io.infill.core.surrogate.gp;

import java.util.List;

/**
 * What a Gaussian process learns from.
 *
 * @param values by target and site, of about zero mean and unit variance
 * @param curvatures by target, how much it is expected to rise from the centre of the cube
 * @param freedom how many values the scale is estimated from; or 0, and then the scale is 1
 */
public record Samples(List<Site> sites, double[][] values, double[] curvatures, Noise noise, int freedom) {

    public Samples(List<Site> sites, double[]... values) {
        this(sites, values, new double[values.length], Noise.even(sites.size()), sites.size());
    }

    int size() {
        return sites.size();
    }

    int targets() {
        return values.length;
    }
}
