package io.infill.core.surrogate.gp;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Which parts a kernel has, and the layout and prior of its hyperparameters: the {@link Term}s; for each variable the
 * logarithm of its inverse squared length scale, then that of its weight in the additive kernel, then its {@link
 * InputWarp}; and those of each coarse level of fidelity.
 *
 * @param terms those in use; the others have no variance
 */
public record KernelShape(List<Axis> axes, Set<Term> terms, boolean warps) {
    static final int TERMS = Term.values().length;

    /** The logarithms of a coarse level's variances, and of the factor that gives its values the last level's size. */
    enum LevelTerm {
        LINEAR(-2, 3),
        MATERN(-3, 4),
        NOISE(-9, 5),
        GAIN(0, 0.4);

        private final double mean;
        private final double deviation;

        LevelTerm(double mean, double deviation) {
            this.mean = mean;
            this.deviation = deviation;
        }
    }

    private static final int LEVEL_TERMS = LevelTerm.values().length;
    private static final double RATE_SPREAD = 2;
    private static final double WARP_SPREAD = 0.5;
    private static final double WEIGHT_SPREAD = 1.5;
    private static final double MEAN_RATE_DEVIATION = 2;

    int dimensions() {
        return axes.size();
    }

    public int parameters() {
        return levelsAt() + LEVEL_TERMS * coarseLevels();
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

    @SuppressWarnings("EnumOrdinal")
    int indexOf(int level, LevelTerm term) {
        return levelsAt() + LEVEL_TERMS * level + term.ordinal();
    }

    int coarseLevels() {
        return axes.stream()
                .mapToInt(axis -> axis instanceof Axis.Levels levels ? levels.count() - 1 : 0)
                .sum();
    }

    /** A starting point for fitting: a smooth output with a little noise. */
    public double[] smoothStart() {
        double[] start = new double[parameters()];
        for (Term term : Term.values()) {
            start[term.index] = term.mean;
        }
        start[Term.NOISE.index] = -5;
        Arrays.fill(start, TERMS, weightsAt(), typicalRate());
        for (int i = levelsAt(); i < start.length; i++) {
            start[i] = levelTerm(i).mean;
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
        Arrays.fill(lower, warpsAt(), levelsAt(), warps ? -12 : 0);
        return lower;
    }

    double[] upper() {
        double[] upper = new double[parameters()];
        Arrays.fill(upper, 9);
        for (Term term : Term.values()) {
            upper[term.index] = term.upper;
        }
        Arrays.fill(upper, warpsAt(), levelsAt(), warps ? 20 : 0);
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
            sum += warpPenalty(parameters, gradient, i - TERMS);
        }
        for (int i = levelsAt(); i < parameters.length; i++) {
            sum += pull(parameters, gradient, i, levelTerm(i).mean, levelTerm(i).deviation);
        }
        return sum + offset * offset / 2;
    }

    /** Two long-tailed peaks: a scale is most likely as the job gives it, or else logarithmic. */
    private double warpPenalty(double[] parameters, double[] gradient, int variable) {
        double density = 0;
        double slope = 0;

        for (double peak : new double[] {0, logRatio(variable)}) {
            double z = (parameters[warpsAt() + variable] - peak) / WARP_SPREAD;
            double q = 1 / (1 + z * z);
            density += q * q;
            slope += 4 * z * q * q * q / WARP_SPREAD;
        }
        gradient[warpsAt() + variable] += slope / density;
        return -StrictMath.log(density);
    }

    private double logRatio(int variable) {
        return warps && axes.get(variable) instanceof Axis.Ordered ordered ? Math.min(20, ordered.logRatio()) : 0;
    }

    private int levelsAt() {
        return warpsAt() + dimensions();
    }

    private LevelTerm levelTerm(int index) {
        return LevelTerm.values()[(index - levelsAt()) % LEVEL_TERMS];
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
