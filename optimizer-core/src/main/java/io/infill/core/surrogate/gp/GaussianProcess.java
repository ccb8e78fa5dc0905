package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Cholesky;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;

/**
 * The posterior of a Gaussian process (Rasmussen and Williams, Gaussian Processes for Machine Learning, 2006). Several
 * targets may share it, each with a scale of its own, at little more than the cost of one. It answers for the point
 * that it was last {@linkplain #moveTo moved to}, so one thread uses it at a time.
 */
public final class GaussianProcess {
    /** The noise, as a share of the prior variance, that keeps identical points from making the matrix singular. */
    private static final double JITTER = 1e-12;

    final Kernel kernel;
    final Cholesky factor;

    /** K⁻¹ y for each target, padded with zeros for the expected points. */
    final double[][] weights;

    /** The factor on each sample's values, which is 1 but for a coarse level. */
    final double[] gains;

    private final double[] row;
    private final double[] blend;
    private final double[] slope;
    private final double[] additiveSlope;
    private final double[] scratch;
    private final double[] scales;
    private final double[] misfits;
    private final double[] means;
    private final double[] byMeans;
    private double byVariance;
    private double[] precisions = new double[0];
    private Samples samples;
    private double varianceBySamples;
    private double varianceByAll;

    /** What a deviation includes. */
    public enum Doubt {
        /** What is unknown of the value without noise, once the expected points are known. */
        REMAINING,
        /** What the samples leave unknown of the value without noise. */
        OF_VALUE,
        /** The same, and the noise. */
        OF_EVALUATION
    }

    /** @param room how many points {@link #expect} may add */
    public GaussianProcess(KernelShape shape, double[] parameters, Samples samples, int room) {
        int capacity = samples.size() + room;
        kernel = new Kernel(shape, capacity);
        factor = new Cholesky(capacity);
        weights = new double[samples.targets()][capacity];
        gains = new double[capacity];
        row = new double[capacity];
        blend = new double[capacity];
        slope = new double[capacity];
        additiveSlope = new double[capacity];
        scratch = new double[capacity];
        scales = new double[samples.targets()];
        misfits = new double[samples.targets()];
        means = new double[samples.targets()];
        byMeans = new double[samples.targets()];
        this.samples = samples;
        condition(parameters, samples);
    }

    /** Starts again with other hyperparameters or values, reusing the memory. */
    void condition(double[] parameters, Samples data) {
        samples = data;
        precisions = new double[0];
        kernel.reset(parameters);
        factor.clear();
        int n = data.size();
        for (int i = 0; i < n; i++) {
            kernel.place(data.points()[i]);
            gains[i] = kernel.term(KernelShape.LevelTerm.GAIN);
            append(kernel.noise() + data.noise()[i]);
        }
        for (int target = 0; target < weights.length; target++) {
            double[] solved = weights[target];
            Arrays.fill(solved, 0);
            Vectors.addProduct(solved, data.values()[target], gains, 0, n);
            factor.forward(solved, 0);
            misfits[target] = Vectors.dot(solved, solved, 0, n) + 1e-12;
            factor.backward(solved, 0);
            scales[target] = data.freedom() == 0 ? 1 : misfits[target] / data.freedom();
        }
    }

    /**
     * Lowers the uncertainty at a point that is being evaluated, and keeps the mean; ignored when out of room.
     *
     * @param noisy whether its noise will leave some uncertainty
     */
    public void expect(double[] point, boolean noisy) {
        if (kernel.size < row.length) {
            kernel.place(point);
            append(noisy ? kernel.noise() : 0);
        }
    }

    public void moveTo(double[] point) {
        kernel.place(point);
        kernel.row(0, row);
        int n = samples.size();
        for (int target = 0; target < means.length; target++) {
            means[target] = Vectors.dot(row, weights[target], 0, n);
        }
        factor.forward(row, 0);
        double prior = kernel.variance();
        double left = prior - Vectors.dot(row, row, 0, n);
        varianceBySamples = Math.max(0, left) + 0.01 * JITTER * prior;
        varianceByAll = Math.max(0, left - Vectors.dot(row, row, n, kernel.size)) + 0.01 * JITTER * prior;
    }

    public Gaussian value(int target, Doubt doubt) {
        double variance = switch (doubt) {
            case REMAINING -> varianceByAll;
            case OF_VALUE -> varianceBySamples;
            case OF_EVALUATION -> varianceBySamples + kernel.noise();
        };
        double gain = kernel.term(KernelShape.LevelTerm.GAIN);
        return new Gaussian(means[target] / gain, Math.sqrt(scales[target] * variance) / gain);
    }

    /** Notes the partial derivatives of some function by a target's mean and by its remaining deviation. */
    public void addSlopes(int target, double byMean, double byDeviation) {
        byMeans[target] += byMean;
        byVariance += byDeviation * Math.sqrt(scales[target] / varianceByAll) / 2;
    }

    /** Adds that function's gradient at the point, which must be of the last level. Move again before another call. */
    public void addGradient(double[] point, double[] gradient) {
        int n = kernel.size;
        factor.backward(row, 0);
        Arrays.fill(blend, 0);
        for (int target = 0; target < means.length; target++) {
            Vectors.add(blend, byMeans[target], weights[target], 0, n);
        }
        Vectors.add(blend, -2 * byVariance, row, 0, n);
        kernel.radialSlope(blend, 0, slope);
        kernel.additiveSlope(blend, 0, additiveSlope);
        double tilt = kernel.share(Term.LINEAR) + Kernel.TILT * kernel.share(Term.BOWL);
        double curve = kernel.share(Term.BOWL);
        for (int j = 0; j < kernel.dimensions; j++) {
            if (kernel.axes[j] instanceof Axis.Ordered axis) {
                double x = kernel.at[j];
                double own = 2 * tilt * x + 4 * curve * x * x * x;
                double stretch = 2 * axis.slope(point[j]) * kernel.warps[j].slope(axis.position(point[j]));
                gradient[j] += stretch * (partial(j, x, tilt, 2 * curve * x) + byVariance * own);
            }
        }
        Arrays.fill(byMeans, 0);
        byVariance = 0;
    }

    /** The share of the remaining variance at a point of the last level that a run of it at a coarse level would remove. */
    public double explainedBy(double[] coarse, double[] point) {
        moveTo(coarse);
        double total = varianceByAll + kernel.noise();
        double[] first = row.clone();
        moveTo(point);
        double shared = kernel.variance() - Vectors.dot(first, row, 0, kernel.size);
        return Math.min(1, shared * shared / (total * varianceByAll));
    }

    /** The standard deviation of the estimated noise. */
    public double noise(int target) {
        return Math.sqrt(scales[target] * kernel.term(Term.NOISE));
    }

    /** What the other samples predict of one sample's value, with its noise. Call it before {@link #expect}. */
    public Gaussian heldOut(int target, int sample) {
        if (precisions.length == 0) {
            precisions = new double[samples.size()];
            Arrays.setAll(precisions, i -> factor.inverseDiagonal(i, scratch));
        }
        double variance = Math.max(1e-3 * JITTER, 1 / precisions[sample] - samples.noise()[sample]);
        return new Gaussian(
                samples.values()[target][sample] - weights[target][sample] / precisions[sample] / gains[sample],
                Math.sqrt(scales[target] * variance) / gains[sample]);
    }

    public Samples samples() {
        return samples;
    }

    double scale(int target) {
        return scales[target];
    }

    /** The negative log marginal likelihood of the mean target, up to a constant. */
    double surprise() {
        double fit = 0;
        for (int target = 0; target < scales.length; target++) {
            fit += samples.freedom() == 0 ? misfits[target] : samples.freedom() * StrictMath.log(scales[target]);
        }
        double stretch = 0;
        for (int i = 0; i < samples.size(); i++) {
            stretch += gains[i] == 1 ? 0 : StrictMath.log(gains[i]);
        }
        return (fit / scales.length + factor.logDeterminant()) / 2 - stretch;
    }

    private void append(double noise) {
        double prior = kernel.variance();
        double nugget = noise + JITTER * prior;
        kernel.row(0, row);
        factor.append(row, prior + nugget, nugget);
        kernel.store();
    }

    /** The derivative by one variable of the blended kernel row. */
    private double partial(int variable, double x, double tilt, double curve) {
        int n = kernel.size;
        double[] column = kernel.columns[variable];
        double rate = kernel.term(Term.ADDITIVE_RATE);
        double bump = -2 * rate * kernel.bumps[variable];
        double radial = 2 * kernel.rates[variable];
        for (int k = 0; k < n; k++) {
            double gap = x - column[k];
            double q = 1 + rate * gap * gap;
            scratch[k] = gap * (additiveSlope[k] * bump / (q * q) + radial * slope[k]);
        }
        for (int k = 0; k < n; k++) {
            scratch[k] += blend[k] * column[k] * (tilt + curve * column[k]);
        }
        return Vectors.sum(scratch, n);
    }
}
