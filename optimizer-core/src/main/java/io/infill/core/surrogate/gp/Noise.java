package io.infill.core.surrogate.gp;

import java.util.stream.DoubleStream;

/**
 * The variance of each sample's noise.
 *
 * @param known measured or given; all 0 if none is
 * @param learnt the factor on the variance that is learnt for all samples
 * @param pseudo that of a pseudo-observation, which is no part of a prediction
 */
public record Noise(double[] known, double[] learnt, double[] pseudo) {

    /** The same unknown variance for every sample. */
    public static Noise even(int size) {
        double[] none = new double[size];
        return new Noise(none, DoubleStream.generate(() -> 1).limit(size).toArray(), none);
    }

    Noise withPseudo(double[] variances) {
        return new Noise(known, learnt, variances);
    }
}
