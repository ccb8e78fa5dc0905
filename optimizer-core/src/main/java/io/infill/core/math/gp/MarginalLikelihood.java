package io.infill.core.math.gp;

import java.util.Arrays;

/** The negative log posterior of a kernel's hyperparameters, with its gradient, and the search for its minimum. */
public final class MarginalLikelihood implements BoxMinimizer.Smooth {
    private static final double TOLERANCE = 0.03;

    private final KernelShape shape;
    private final Samples samples;
    private final GaussianProcess process;
    private final double[] residual;
    private final double[] slope;
    private final double[] additiveSlope;
    private final double[] scratch;
    private final double[] additiveSums;
    private final double[][] rateSums;
    private final double[][] bumpSums;
    private double[] parameters;

    public MarginalLikelihood(KernelShape shape, Samples samples) {
        this.shape = shape;
        this.samples = samples;
        parameters = shape.smoothStart();
        process = new GaussianProcess(shape, parameters, samples, 0);
        int n = samples.size();
        residual = new double[n];
        slope = new double[n];
        additiveSlope = new double[n];
        scratch = new double[n];
        additiveSums = new double[n];
        rateSums = new double[shape.dimensions()][n];
        bumpSums = new double[shape.dimensions()][n];
    }

    /** The most probable hyperparameters that a local search finds. */
    public BoxMinimizer.Minimum fit(double[] start, int steps) {
        return new BoxMinimizer(shape.lower(), shape.upper(), 1, TOLERANCE).minimize(this, start, steps);
    }

    @Override
    public double value(double[] at) {
        parameters = at;
        process.condition(at, samples);
        return process.surprise() + shape.penalty(at, new double[at.length]);
    }

    /** Sums (K⁻¹ − α αᵀ) ∘ ∂K over the upper triangle, a row at a time. */
    @Override
    public double[] gradient() {
        Kernel kernel = process.kernel;
        int n = samples.size();
        double[] gradient = new double[parameters.length];
        Arrays.fill(additiveSums, 0);
        Arrays.stream(bumpSums).forEach(sums -> Arrays.fill(sums, 0));
        Arrays.stream(rateSums).forEach(sums -> Arrays.fill(sums, 0));
        for (int i = 0; i < n; i++) {
            process.factor.inverseRow(i, residual);
            Vectors.add(residual, -process.weights[i] / process.scale(), process.weights, i, n);
            residual[i] /= 2;
            kernel.row(samples.points()[i], i, scratch);
            addVariances(i, gradient);
            kernel.radialSlope(residual, i, slope);
            kernel.additiveSlope(residual, i, additiveSlope);
            addScales(i);
        }
        gradient[Term.ADDITIVE_RATE.index] = -kernel.term(Term.ADDITIVE_RATE) * Vectors.sum(additiveSums, n);
        for (int j = 0; j < kernel.dimensions; j++) {
            gradient[KernelShape.TERMS + j] = kernel.rates[j] * Vectors.sum(rateSums[j], n);
            gradient[shape.weightsAt() + j] = kernel.bumps[j] * Vectors.sum(bumpSums[j], n);
            gradient[Term.ADDITIVE.index] += gradient[shape.weightsAt() + j];
        }
        shape.penalty(parameters, gradient);
        return gradient;
    }

    private void addVariances(int i, double[] gradient) {
        Kernel kernel = process.kernel;
        int n = samples.size();
        double linear = Vectors.dot(residual, kernel.linear, i, n);
        double bowl = Vectors.dot(residual, kernel.bowl, i, n) + Kernel.TILT * linear;
        gradient[Term.MATERN.index] += kernel.term(Term.MATERN) * Vectors.dot(residual, kernel.matern, i, n);
        gradient[Term.SMOOTH.index] += kernel.term(Term.SMOOTH) * Vectors.dot(residual, kernel.smooth, i, n);
        gradient[Term.LINEAR.index] += kernel.share(Term.LINEAR) * linear;
        gradient[Term.BOWL.index] += kernel.share(Term.BOWL) * bowl;
        gradient[Term.NOISE.index] += kernel.term(Term.NOISE) * residual[i];
        Arrays.fill(scratch, i, n, 0);
        Vectors.addProduct(scratch, residual, kernel.additive, i, n);
        gradient[Term.PAIRS.index] += kernel.term(Term.PAIRS) * Vectors.dot(scratch, kernel.additive, i, n);
    }

    private void addScales(int i) {
        Kernel kernel = process.kernel;
        int n = samples.size();
        for (int j = 0; j < kernel.dimensions; j++) {
            kernel.squaredGaps(j, kernel.columns[j][i], scratch, i);
            Vectors.addProduct(rateSums[j], slope, scratch, i, n);
            addAdditiveSlopes(bumpSums[j], kernel.bumps[j], i, n);
        }
    }

    private void addAdditiveSlopes(double[] sums, double bump, int from, int to) {
        double rate = process.kernel.term(Term.ADDITIVE_RATE);
        for (int k = from; k < to; k++) {
            double q = 1 / (1 + rate * scratch[k]);
            sums[k] += additiveSlope[k] * q;
            additiveSums[k] += additiveSlope[k] * q * (bump * q * scratch[k]);
        }
    }
}
