package io.infill.core.surrogate.gp;

import io.infill.core.tuning.Tuning;
import java.util.Arrays;

/**
 * A covariance function with its hyperparameters set: a weighted sum of the {@link Term}s, a constant, and one
 * curvature that all variables share. {@link KernelRow} evaluates it.
 */
final class Kernel {

    /** The weight of x against x² in the bowl, which spreads its vertex over the whole box. */
    static final double TILT = 4.0 / 3;

    /** The variance of the mean, and of each source's offset. */
    static final double CONSTANT = 4;

    final int dimensions;
    final Axis[] axes;
    final double[] rates;

    /** The variance of each variable's additive kernel. */
    final double[] bumps;

    final InputWarp[] warps;

    private final double[] terms = new double[KernelShape.TERMS];

    /** By source, from the real one on. */
    private final double[][] sourceTerms;

    /**
     * A site as the kernel sees it.
     *
     * @param at warped onto [-1, 1]
     * @param radius how far out it lies: 0 on average over the cube, and less at the centre
     */
    record Input(double[] at, double radius, int source) {}

    Kernel(KernelShape shape, double[] parameters) {

        dimensions = shape.dimensions();
        axes = shape.axes().toArray(Axis[]::new);
        rates = new double[dimensions];
        bumps = new double[dimensions];
        warps = new InputWarp[dimensions];
        shape.terms().forEach(term -> terms[term.index] = StrictMath.exp(parameters[term.index]));
        for (int j = 0; j < dimensions; j++) {
            boolean used = !(axes[j] instanceof Axis.Unused);
            rates[j] = used ? StrictMath.exp(parameters[KernelShape.TERMS + j]) : 0;
            bumps[j] = used ? share(Term.ADDITIVE) * StrictMath.exp(parameters[shape.weightsAt() + j]) : 0;
            warps[j] = InputWarp.of(parameters[shape.warpsAt() + j]);
        }
        sourceTerms = new double[shape.sources() + 1][SourceTerm.values().length];
        sourceTerms[0][SourceTerm.GAIN.index] = 1;
        for (int source = 1; source <= shape.sources(); source++) {
            int first = shape.termsAt(source);
            Arrays.setAll(sourceTerms[source], i -> StrictMath.exp(parameters[first + i]));
        }
    }

    double term(Term term) {
        return terms[term.index];
    }

    /** The weight of one variable's share of a term that sums over the variables. */
    double share(Term term) {
        return term(term) / dimensions;
    }

    /** The weight of the sum of the variables' products, to which the bowl adds. */
    double tilt() {
        return share(Term.LINEAR) + TILT * share(Term.BOWL);
    }

    /** The real source has no discrepancy, and a gain of 1. */
    double term(SourceTerm term, int source) {
        return sourceTerms[source][term.index];
    }

    double noise(int source) {
        return term(Term.NOISE) + term(SourceTerm.NOISE, source);
    }

    Input input(Site site) {
        double[] at = new double[dimensions];
        double radius = 0;
        for (int j = 0; j < dimensions; j++) {
            double unit = site.point()[j];
            if (axes[j] instanceof Axis.Ordered axis) {

                at[j] = 2 * warps[j].apply(axis.position(unit)) - 1;
                radius += (2 * unit - 1) * (2 * unit - 1) - 1.0 / 3;
            } else {
                at[j] = unit;
            }
        }
        return new Input(at, radius / Math.sqrt(dimensions), site.source());
    }

    /** The prior variance, without noise. */
    double variance(Input input) {
        double sum = CONSTANT
                + term(Term.MATERN)
                + term(Term.SMOOTH)
                + Tuning.CURVATURE_VARIANCE * input.radius * input.radius;
        double additive = 0;
        double linear = 0;
        for (int j = 0; j < dimensions; j++) {
            double square = axes[j] instanceof Axis.Ordered ? input.at[j] * input.at[j] : 0;
            sum += share(Term.BOWL) * square * square;
            linear += square;
            additive += bumps[j];
        }
        sum += tilt() * linear + additive * (1 + term(Term.PAIRS) * additive);
        return input.source == 0 ? sum : sum + discrepancy(input.source, sum, linear);
    }

    /** The covariance that two inputs of one source add to that of the real function. */
    double discrepancy(int source, double real, double linear) {
        return CONSTANT
                + term(SourceTerm.DISCREPANCY, source) * real
                + term(SourceTerm.SLOPE, source) / dimensions * linear;
    }
}
