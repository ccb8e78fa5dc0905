package io.infill.core.surrogate.gp;

/**
 * The hyperparameters of a source other than the real one. Its values, times the gain, are the real ones plus an offset, a discrepancy and noise (Kennedy and O'Hagan, Biometrika 87, 2000). Each is held as a
 * logarithm with a normal prior.
 */
enum SourceTerm {
    /** The variance of the discrepancy's linear part, which moves an optimum. */
    SLOPE(0, -2, 3),
    /** The variance of the rest of the discrepancy, as a multiple of the real function's. */
    DISCREPANCY(1, -3, 4),
    NOISE(2, -9, 5),
    GAIN(3, 0, 0.5);

    final int index;
    final double mean;
    final double deviation;

    SourceTerm(int index, double mean, double deviation) {
        this.index = index;
        this.mean = mean;
        this.deviation = deviation;
    }
}
