package io.infill.core.gp;

import java.util.Arrays;
import java.util.Set;

/**
 * Which parts a kernel has, and the layout and prior of its hyperparameters: the {@link Term}s, then the logarithm of
 * each variable's inverse squared length scale, then each ridge's direction.
 *
 * @param unordered which variables are labels, of which only equality counts
 * @param ridges how many learnt directions add to the distance, for outputs that vary along no axis
 * @param omitted the terms whose variance is zero
 */
public record KernelShape(boolean[] unordered, int ridges, Set<Term> omitted) {
    static final int TERMS = Term.values().length;
    private static final double RATE_SPREAD = 2;
    private static final double MEAN_RATE_DEVIATION = 2;
    private static final double RIDGE_DEVIATION = 1;

    int dimensions() {
        return unordered.length;
    }

    public int parameters() {
        return ridgeAt(ridges);
    }

    int ridgeAt(int ridge) {
        return TERMS + (1 + ridge) * dimensions();
    }

    /** A starting point for fitting: a smooth output with a little noise. */
    public double[] smoothStart() {
        double[] start = new double[parameters()];
        for (Term term : Term.values()) {
            start[term.index] = term.mean;
        }
        start[Term.NOISE.index] = -5;
        Arrays.fill(start, TERMS, ridgeAt(0), typicalRate());
        for (int i = ridgeAt(0); i < start.length; i++) {
            // A ridge of zero length has no gradient.
            start[i] = 0.1 * StrictMath.sin(i * i) / Math.sqrt(dimensions());
        }
        return start;
    }

    /** A starting point for fitting: ripples on a trend. */
    public double[] rippledStart() {
        double[] start = smoothStart();
        start[Term.MATERN.index] = -3;
        start[Term.SMOOTH.index] = -3;
        start[Term.ADDITIVE.index] = 0;
        start[Term.ADDITIVE_RATE.index] = 6;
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
        Arrays.setAll(upper, i -> i < ridgeAt(0) ? 9 : 16);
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
        double mean = Arrays.stream(parameters, TERMS, ridgeAt(0)).sum() / dimensions();
        double offset = (mean - typicalRate()) / MEAN_RATE_DEVIATION;
        for (int i = TERMS; i < ridgeAt(0); i++) {
            sum += pull(parameters, gradient, i, mean, RATE_SPREAD);
            gradient[i] += offset / MEAN_RATE_DEVIATION / dimensions();
        }
        for (int i = ridgeAt(0); i < parameters.length; i++) {
            sum += pull(parameters, gradient, i, 0, RIDGE_DEVIATION / Math.sqrt(dimensions()));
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
