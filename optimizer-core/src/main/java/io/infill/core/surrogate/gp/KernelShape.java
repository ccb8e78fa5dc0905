package io.infill.core.surrogate.gp;

import io.infill.core.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Which parts a kernel has, and the layout and prior of its hyperparameters: the {@link Term}s; for each variable the
 * logarithm of its inverse squared length scale, then that of its weight in the additive kernel, then its {@link
 * InputWarp}; and for each other source its {@link SourceTerm}s.
 *
 * @param terms those in use; the others have no variance
 * @param sources how many there are besides the real one
 */
public record KernelShape(List<Axis> axes, Set<Term> terms, boolean warps, int sources) {

    static final int TERMS = Term.values().length;

    private static final int SOURCE_TERMS = SourceTerm.values().length;

    int dimensions() {
        return axes.size();
    }

    public int parameters() {
        return termsAt(sources + 1);
    }

    /** How many hyperparameters are free enough to flatter a fit. */
    public int looseParameters() {
        return warpsAt();
    }

    int weightsAt() {
        return TERMS + dimensions();
    }

    int warpsAt() {
        return weightsAt() + dimensions();
    }

    int termsAt(int source) {
        return warpsAt() + dimensions() + (source - 1) * SOURCE_TERMS;
    }

    /** A starting point for fitting: a smooth output with a little noise. */
    public double[] smoothStart() {
        double[] start = new double[parameters()];
        for (Term term : Term.values()) {
            start[term.index] = term.mean;
        }
        start[Term.NOISE.index] = -5;
        Arrays.fill(start, TERMS, weightsAt(), typicalRate());
        for (int source = 1; source <= sources; source++) {
            for (SourceTerm term : SourceTerm.values()) {
                start[termsAt(source) + term.index] = term.mean;
            }
        }
        return start;
    }

    /** A starting point for fitting: a trend in the variables' logarithms, as a power law has. */
    public double[] logarithmicStart() {
        double[] start = smoothStart();
        start[Term.LINEAR.index] = 2;
        for (int j = 0; j < dimensions(); j++) {
            start[warpsAt() + j] = logRatio(j);
        }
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
        Arrays.fill(lower, warpsAt(), termsAt(1), warps ? -12 : 0);
        return lower;
    }

    double[] upper() {
        double[] upper = new double[parameters()];
        Arrays.fill(upper, 9);
        for (Term term : Term.values()) {
            upper[term.index] = term.upper;
        }
        Arrays.fill(upper, warpsAt(), termsAt(1), warps ? 20 : 0);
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
        double offset = (mean - typicalRate()) / Tuning.MEAN_RATE_SPREAD;
        for (int i = TERMS; i < weightsAt(); i++) {
            sum += pull(parameters, gradient, i + dimensions(), 0, Tuning.WEIGHT_SPREAD);
            sum += pull(parameters, gradient, i, mean, Tuning.RATE_SPREAD);
            gradient[i] += offset / Tuning.MEAN_RATE_SPREAD / dimensions();
            sum += warpPenalty(parameters, gradient, i - TERMS);
        }
        for (int source = 1; source <= sources; source++) {
            for (SourceTerm term : SourceTerm.values()) {
                sum += pull(parameters, gradient, termsAt(source) + term.index, term.mean, term.deviation);
            }
        }
        return sum + offset * offset / 2;
    }

    /** Two long-tailed peaks: a scale is most likely as the job gives it, or else logarithmic. */
    private double warpPenalty(double[] parameters, double[] gradient, int variable) {
        double density = 0;
        double slope = 0;

        for (double peak : new double[] {0, logRatio(variable)}) {
            double z = (parameters[warpsAt() + variable] - peak) / Tuning.WARP_SPREAD;
            double q = 1 / (1 + z * z);
            density += q * q;
            slope += 4 * z * q * q * q / Tuning.WARP_SPREAD;
        }
        gradient[warpsAt() + variable] += slope / density;
        return -StrictMath.log(density);
    }

    private double logRatio(int variable) {
        return warps && axes.get(variable) instanceof Axis.Ordered ordered ? Math.min(20, ordered.logRatio()) : 0;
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
