package io.infill.core.math.gp;

import java.util.Arrays;
import java.util.Set;

/**
 * Which parts a kernel has, and the layout and prior of its hyperparameters: the {@link Term}s, then the logarithm of
 * each variable's inverse squared length scale, then that of its weight in the additive kernel.
 *
 * @param unordered which variables are labels, of which only equality counts
 * @param terms those in use; the others have no variance
 */
public record KernelShape(boolean[] unordered, Set<Term> terms) {
    static final int TERMS = Term.values().length;
    private static final double RATE_SPREAD = 2;
    private static final double WEIGHT_SPREAD = 1.5;
    private static final double MEAN_RATE_DEVIATION = 2;

    int dimensions() {
        return unordered.length;
    }

    public int parameters() {
        return weightsAt() + dimensions();
    }

    int weightsAt() {
        return TERMS + dimensions();
    }

    /** A starting point for fitting: a smooth output with a little noise. */
    public double[] smoothStart() {
        double[] start = new double[parameters()];
        for (Term term : Term.values()) {
            start[term.index] = term.mean;
        }
        start[Term.NOISE.index] = -5;
        Arrays.fill(start, TERMS, weightsAt(), typicalRate());
        return start;
    }

    /** A starting point for fitting: ripples on a trend. */
    public double[] rippledStart() {
        double[] start = smoothStart();
        start[Term.MATERN.index] = -3;
        start[Term.SMOOTH.index] = -3;
        start[Term.ADDITIVE.index] = 0;
        start[Term.ADDITIVE_RATE.index] = 6.5;
        start[Term.BOWL.index] = 1;
        start[Term.NOISE.index] = -3;
        return start;
    }

    double[] lower() {
        double[] lower = new double[parameters()];
        Arrays.fill(lower, -16);
        for (Term term : Term.values()) {
            lower[term.index] = term.lower;
        }
        return lower;
    }

    double[] upper() {
        double[] upper = new double[parameters()];
        Arrays.fill(upper, 9);
        for (Term term : Term.values()) {
            upper[term.index] = term.upper;
        }
        return upper;
    }

    /**
     * The negative log prior, whose gradient is added to {@code gradient}. The length scales share an unknown mean, so
     * they differ only where the data say so.
     */
    double penalty(double[] parameters, double[] gradient) {
        double sum = 0;
        for (Term term : Term.values()) {
            sum += pull(parameters, gradient, term.index, term.mean, term.deviation);
        }
        double mean = Arrays.stream(parameters, TERMS, weightsAt()).sum() / dimensions();
        double offset = (mean - typicalRate()) / MEAN_RATE_DEVIATION;
        for (int i = TERMS; i < weightsAt(); i++) {
            sum += pull(parameters, gradient, i + dimensions(), 0, WEIGHT_SPREAD);
            sum += pull(parameters, gradient, i, mean, RATE_SPREAD);
            gradient[i] += offset / MEAN_RATE_DEVIATION / dimensions();
        }
        return sum + offset * offset / 2;
    }

    /** Length scales grow with the diagonal of the box (Hvarfner, Hellsten and Nardi, ICML 2024). */
    private double typicalRate() {
        return -StrictMath.log(dimensions());
    }

    private static double pull(double[] parameters, double[] gradient, int i, double mean, double deviation) {
        double z = (parameters[i] - mean) / deviation;
        gradient[i] += z / deviation;
        return z * z / 2;
    }
}
