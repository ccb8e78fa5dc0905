package io.infill.core.surrogate.gp;

/** The hyperparameters that do not belong to one variable. Each is held as a logarithm with a normal prior. */
public enum Term {
    /** The variance of a Matérn-5/2 kernel with a length scale a variable. */
    MATERN(0, 0, 3, -14, 6),
    /** The variance of a rational quadratic kernel on the same metric, for very smooth outputs. */
    SMOOTH(1, 0, 3, -14, 6),
    /** The variance of a sum of kernels of one variable each. */
    ADDITIVE(2, -2, 3, -16, 6),
    /** The inverse squared length scale of the additive kernels. */
    ADDITIVE_RATE(3, 1, 3, -4, 9),
    /** The variance of a linear trend. */
    LINEAR(4, -1, 3, -16, 8),
    /** The variance of a parabola in each variable, whose vertex may lie anywhere in the box. */
    BOWL(5, -1, 3, -16, 8),
    NOISE(6, -9, 5, -23, 4),
    /** The weight of the additive kernel's square, in which variables act in pairs (Duvenaud et al., NeurIPS 2011). */
    PAIRS(7, 0, 3, -16, 12);

    /** Its place among the hyperparameters, which checkpoints store. */
    final int index;

    final double mean;
    final double deviation;
    final double lower;
    final double upper;

    Term(int index, double mean, double deviation, double lower, double upper) {
        this.index = index;
        this.mean = mean;
        this.deviation = deviation;
        this.lower = lower;
        this.upper = upper;
    }
}
