package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.BoxMinimizer;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.surrogate.gp.KernelShape.LevelTerm;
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
    private final double[][] warpSums;

    /** By variable and sample, the derivative of the warped coordinate by its warp. */
    private final double[][] drifts;

    private final double[] pulls;
    private final double[] trend;

    /** Targets that share a kernel are far from independent, so n of them count as √n. */
    private final double weight;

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
        warpSums = new double[shape.dimensions()][n];
        drifts = new double[shape.dimensions()][n];
        pulls = new double[n];
        trend = new double[n];
        weight = Math.sqrt(samples.targets());
    }

    /** The most probable hyperparameters that a local search finds. */
    public BoxMinimizer.Minimum fit(double[] start, int steps) {
        return new BoxMinimizer(shape.lower(), shape.upper(), 1, TOLERANCE).minimize(this, start, steps);
    }

    @Override
    public double value(double[] at) {
        parameters = at;
        process.condition(at, samples);
        return weight * process.surprise() + shape.penalty(at, new double[at.length]);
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
        Arrays.stream(warpSums).forEach(sums -> Arrays.fill(sums, 0));
        findDrifts();
        for (int i = 0; i < n; i++) {
            process.factor.inverseRow(i, residual);
            for (int target = 0; target < samples.targets(); target++) {
                double[] weights = process.weights[target];
                Vectors.add(residual, -weights[i] / process.scale(target) / samples.targets(), weights, i, n);
            }
            residual[i] /= 2;
            kernel.placeStored(i);
            kernel.row(i, scratch);
            addVariances(i, gradient);
            Arrays.fill(trend, i, n, 0);
            Vectors.add(trend, kernel.share(Term.LINEAR) + Kernel.TILT * kernel.share(Term.BOWL), residual, i, n);
            if (kernel.isCoarse()) {
                addLevelTerms(i, gradient);
            }
            kernel.radialSlope(residual, i, slope);
            kernel.additiveSlope(residual, i, additiveSlope);
            addScales(i);
        }
        gradient[Term.ADDITIVE_RATE.index] = -kernel.term(Term.ADDITIVE_RATE) * Vectors.sum(additiveSums, n);
        for (int j = 0; j < kernel.dimensions; j++) {
            gradient[KernelShape.TERMS + j] = kernel.rates[j] * Vectors.sum(rateSums[j], n);
            gradient[shape.weightsAt() + j] = kernel.bumps[j] * Vectors.sum(bumpSums[j], n);
            gradient[Term.ADDITIVE.index] += gradient[shape.weightsAt() + j];
            gradient[shape.warpsAt() + j] = Vectors.sum(warpSums[j], n);
        }
        Arrays.setAll(gradient, i -> weight * gradient[i]);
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
            if (shape.warps() && kernel.axes[j] instanceof Axis.Ordered) {
                addWarpSlopes(j, i, n);
            }
        }
    }

    private void addLevelTerms(int i, double[] gradient) {
        Kernel kernel = process.kernel;
        int n = samples.size();
        int level = kernel.levels[i];
        Arrays.fill(scratch, i, n, 0);
        Vectors.addProduct(scratch, residual, kernel.sameLevel, i, n);
        Vectors.add(trend, kernel.levelTilt(), scratch, i, n);
        gradient[shape.indexOf(level, LevelTerm.LINEAR)] +=
                kernel.levelTilt() * Vectors.dot(scratch, kernel.linear, i, n);
        gradient[shape.indexOf(level, LevelTerm.MATERN)] +=
                kernel.term(LevelTerm.MATERN) * Vectors.dot(scratch, kernel.matern, i, n);
        gradient[shape.indexOf(level, LevelTerm.NOISE)] += kernel.term(LevelTerm.NOISE) * residual[i];
        for (int target = 0; target < samples.targets(); target++) {
            double fit = process.weights[target][i] * process.gains[i] * samples.values()[target][i];
            gradient[shape.indexOf(level, LevelTerm.GAIN)] += (fit / process.scale(target) - 1) / samples.targets();
        }
    }

    private void findDrifts() {
        Kernel kernel = process.kernel;
        for (int j = 0; j < kernel.dimensions; j++) {
            if (kernel.axes[j] instanceof Axis.Ordered axis) {
                for (int i = 0; i < samples.size(); i++) {
                    drifts[j][i] = 2
                            * kernel.warps[j].byTheta(
                                    axis.position(samples.points()[i][j]), (kernel.columns[j][i] + 1) / 2);
                }
            }
        }
    }

    /** A warp moves both points of a pair. */
    private void addWarpSlopes(int variable, int from, int to) {
        Kernel kernel = process.kernel;
        double[] sums = warpSums[variable];
        double[] column = kernel.columns[variable];
        double[] drift = drifts[variable];
        double x = column[from];
        double own = drift[from];
        double radial = 2 * kernel.rates[variable];
        double bump = -2 * kernel.term(Term.ADDITIVE_RATE) * kernel.bumps[variable];
        double curve = 2 * kernel.share(Term.BOWL) * x;
        for (int k = from; k < to; k++) {
            sums[k] += (x - column[k]) * (own - drift[k]) * (radial * slope[k] + bump * pulls[k]);
        }
        for (int k = from; k < to; k++) {
            sums[k] += (trend[k] + curve * column[k] * residual[k]) * (own * column[k] + x * drift[k]);
        }
    }

    private void addAdditiveSlopes(double[] sums, double bump, int from, int to) {
        double rate = process.kernel.term(Term.ADDITIVE_RATE);
        for (int k = from; k < to; k++) {
            double q = 1 / (1 + rate * scratch[k]);
            sums[k] += additiveSlope[k] * q;
            pulls[k] = additiveSlope[k] * q * q;
        }
        for (int k = from; k < to; k++) {
            additiveSums[k] += bump * pulls[k] * scratch[k];
        }
    }
}
