package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;

/** The gradient of the negative log likelihood: the sum of (K⁻¹ − α αᵀ) ∘ ∂K over the upper triangle, row by row. */
final class LikelihoodGradient {

    private final KernelShape shape;
    private final GaussianProcess process;
    private final Samples samples;
    private final Kernel kernel;
    private final KernelRow row;
    private final int n;
    private final double[] gradient;

    private final double[] residual;
    private final double[] radial;
    private final double[] additive;
    private final double[] trend;
    private final double[] pulls;
    private final double[] scratch;

    // Sums are kept by sample until the end, since HotSpot vectorises no loop that sums.
    private final double[] additiveSums;
    private final double[][] rateSums;
    private final double[][] bumpSums;

    /** By variable and sample, the derivative by the input's coordinate. */
    private final double[][] byInput;

    LikelihoodGradient(KernelShape shape, GaussianProcess process) {
        this.shape = shape;
        this.process = process;
        samples = process.samples();
        kernel = process.kernel;
        row = new KernelRow(kernel, process.inputs);
        n = samples.size();
        gradient = new double[shape.parameters()];
        residual = new double[n];
        radial = new double[n];
        additive = new double[n];
        trend = new double[n];
        pulls = new double[n];
        scratch = new double[n];
        additiveSums = new double[n];
        rateSums = new double[kernel.dimensions][n];
        bumpSums = new double[kernel.dimensions][n];
        byInput = new double[kernel.dimensions][n];
    }

    double[] sum() {
        for (int i = 0; i < n; i++) {
            addRow(i);
        }
        gradient[Term.ADDITIVE_RATE.index] = -kernel.term(Term.ADDITIVE_RATE) * Vectors.sum(additiveSums, n);
        for (int j = 0; j < kernel.dimensions; j++) {
            gradient[KernelShape.TERMS + j] = kernel.rates[j] * Vectors.sum(rateSums[j], n);
            gradient[shape.weightsAt() + j] = kernel.bumps[j] * Vectors.sum(bumpSums[j], n);
            gradient[Term.ADDITIVE.index] += gradient[shape.weightsAt() + j];
            if (kernel.axes[j] instanceof Axis.Ordered axis) {
                addWarp(j, axis);
            }
        }
        return gradient;
    }

    private void addRow(int i) {
        process.factor.inverseRow(i, residual);
        for (int target = 0; target < samples.targets(); target++) {
            double[] weights = process.weights[target];
            Vectors.add(residual, -weights[i] / process.scales[target] / samples.targets(), weights, i, n);
        }
        residual[i] /= 2;
        gradient[Term.NOISE.index] += kernel.term(Term.NOISE) * samples.noise().learnt()[i] * residual[i];

        Kernel.Input input = process.inputs.all().get(i);
        row.ofRealFunction(input, i, n, scratch);
        Arrays.fill(trend, i, n, 0);
        if (input.source() > 0) {
            addSourceTerms(i, input.source());
        }
        Vectors.add(trend, kernel.tilt(), residual, i, n);
        addVariances(i);
        row.radialSlope(residual, i, n, radial);
        row.additiveSlope(residual, i, n, additive);
        for (int j = 0; j < kernel.dimensions; j++) {
            row.squaredGaps(j, input.at()[j], i, n, scratch);
            Vectors.addProduct(rateSums[j], radial, scratch, i, n);
            addAdditiveSlopes(bumpSums[j], kernel.bumps[j], i, n);
            if (kernel.axes[j] instanceof Axis.Ordered) {
                addInputSlopes(j, i, n);
            }
        }
    }

    /** Leaves the residual as it bears on the real function's covariance, of which the discrepancy is a multiple. */
    private void addSourceTerms(int i, int source) {
        int first = shape.termsAt(source);
        double slope = kernel.term(SourceTerm.SLOPE, source) / kernel.dimensions;
        double discrepancy = kernel.term(SourceTerm.DISCREPANCY, source);
        gradient[first + SourceTerm.NOISE.index] +=
                kernel.term(SourceTerm.NOISE, source) * samples.noise().learnt()[i] * residual[i];
        for (int k = i; k < n; k++) {
            if (process.inputs.all().get(k).source() == source) {
                gradient[first + SourceTerm.SLOPE.index] += slope * residual[k] * row.linear[k];
                gradient[first + SourceTerm.DISCREPANCY.index] += discrepancy * residual[k] * scratch[k];
                trend[k] = slope * residual[k];
                residual[k] *= 1 + discrepancy;
            }
        }
        for (int target = 0; target < samples.targets(); target++) {
            double fit = process.weights[target][i] * process.gain(i) * samples.values()[target][i];
            gradient[first + SourceTerm.GAIN.index] += (fit / process.scales[target] - 1) / samples.targets();
        }
    }

    private void addVariances(int i) {
        double linear = Vectors.dot(residual, row.linear, i, n);
        double bowl = Vectors.dot(residual, row.bowl, i, n) + Kernel.TILT * linear;
        gradient[Term.MATERN.index] += kernel.term(Term.MATERN) * Vectors.dot(residual, row.matern, i, n);
        gradient[Term.SMOOTH.index] += kernel.term(Term.SMOOTH) * Vectors.dot(residual, row.smooth, i, n);
        gradient[Term.LINEAR.index] += kernel.share(Term.LINEAR) * linear;
        gradient[Term.BOWL.index] += kernel.share(Term.BOWL) * bowl;
        Arrays.fill(scratch, i, n, 0);
        Vectors.addProduct(scratch, residual, row.additive, i, n);
        gradient[Term.PAIRS.index] += kernel.term(Term.PAIRS) * Vectors.dot(scratch, row.additive, i, n);
    }

    private void addAdditiveSlopes(double[] sums, double bump, int from, int to) {
        double rate = kernel.term(Term.ADDITIVE_RATE);
        for (int k = from; k < to; k++) {
            double q = 1 / (1 + rate * scratch[k]);
            sums[k] += additive[k] * q;
            pulls[k] = additive[k] * q * q;
        }
        for (int k = from; k < to; k++) {
            additiveSums[k] += bump * pulls[k] * scratch[k];
        }
    }

    /** A covariance moves with both inputs of its pair. */
    private void addInputSlopes(int variable, int from, int to) {
        double[] sums = byInput[variable];
        double[] column = process.inputs.columns()[variable];
        double x = column[from];
        double rate = 2 * kernel.rates[variable];
        double bump = -2 * kernel.term(Term.ADDITIVE_RATE) * kernel.bumps[variable];
        double curve = 2 * kernel.share(Term.BOWL) * x;
        for (int k = from; k < to; k++) {
            pulls[k] = (x - column[k]) * (rate * radial[k] + bump * pulls[k]);
        }
        for (int k = from; k < to; k++) {
            scratch[k] = trend[k] + curve * column[k] * residual[k];
        }
        for (int k = from; k < to; k++) {
            sums[k] += x * scratch[k] - pulls[k];
        }
        sums[from] += Vectors.dot(scratch, column, from, to) + Vectors.sum(pulls, from, to);
    }

    private void addWarp(int variable, Axis.Ordered axis) {
        InputWarp warp = kernel.warps[variable];
        for (int i = 0; i < n; i++) {
            double position = axis.position(samples.sites().get(i).point()[variable]);
            double warped = (process.inputs.columns()[variable][i] + 1) / 2;
            gradient[shape.warpsAt() + variable] += 2 * byInput[variable][i] * warp.byTheta(position, warped);
        }
    }
}
