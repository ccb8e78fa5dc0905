package io.infill.core.math.gp;

import java.util.Arrays;

/**
 * The posterior of a Gaussian process (Rasmussen and Williams, Gaussian Processes for Machine Learning, 2006). It keeps
 * scratch space, so one thread uses it at a time.
 */
public final class GaussianProcess {
    /** The noise, as a share of the prior variance, that keeps identical points from making the matrix singular. */
    private static final double JITTER = 1e-12;

    final Kernel kernel;
    final Cholesky factor;
    /** K⁻¹ y, padded with zeros for the expected points. */
    final double[] weights;

    private final double[] row;
    private final double[] blend;
    private final double[] slope;
    private final double[] additiveSlope;
    private final double[] scratch;
    private Samples samples;
    private double scale = 1;
    private double misfit;

    /** @param room how many points {@link #expect} may add */
    public GaussianProcess(KernelShape shape, double[] parameters, Samples samples, int room) {
        int capacity = samples.size() + room;
        kernel = new Kernel(shape, capacity);
        factor = new Cholesky(capacity);
        weights = new double[capacity];
        row = new double[capacity];
        blend = new double[capacity];
        slope = new double[capacity];
        additiveSlope = new double[capacity];
        scratch = new double[capacity];
        this.samples = samples;
        condition(parameters, samples);
    }

    /** Starts again with other hyperparameters or values, reusing the memory. */
    void condition(double[] parameters, Samples data) {
        samples = data;
        kernel.reset(parameters);
        factor.clear();
        int n = data.size();
        for (int i = 0; i < n; i++) {
            append(data.points()[i], kernel.term(Term.NOISE) + (data.scaleIsKnown() ? data.noise()[i] : 0));
        }
        System.arraycopy(data.values(), 0, weights, 0, n);
        factor.forward(weights, 0);
        misfit = Vectors.dot(weights, weights, 0, n) + 1e-12;
        factor.backward(weights, 0);
        scale = data.scaleIsKnown() ? 1 : misfit / n;
    }

    /** Removes the uncertainty at a point that is being evaluated, and keeps the mean; ignored when out of room. */
    public void expect(double[] point) {
        if (kernel.size < weights.length) {
            append(point, 0);
        }
    }

    public double mean(double[] point) {
        kernel.row(point, 0, row);
        return Vectors.dot(row, weights, 0, samples.size());
    }

    /** The value without noise, once the expected points are known. */
    public Gaussian predict(double[] point) {
        return predict(point, kernel.size, 0);
    }

    /** What an evaluation would give, from the samples alone and with noise. */
    public Gaussian forecast(double[] point) {
        return predict(point, samples.size(), kernel.term(Term.NOISE));
    }

    /** Adds to {@code gradient} that of a function of the last prediction, given its two partial derivatives. */
    public void addGradient(double[] point, double byMean, double byVariance, double[] gradient) {
        int n = kernel.size;
        double byPrior = byVariance * scale;
        factor.backward(row, 0);
        Arrays.fill(blend, 0);
        Vectors.add(blend, byMean, weights, 0, n);
        Vectors.add(blend, -2 * byPrior, row, 0, n);
        kernel.radialSlope(blend, 0, slope);
        kernel.additiveSlope(blend, 0, additiveSlope);
        double tilt = kernel.share(Term.LINEAR) + Kernel.TILT * kernel.share(Term.BOWL);
        double curve = kernel.share(Term.BOWL);
        for (int j = 0; j < kernel.dimensions; j++) {
            if (!kernel.shape.unordered()[j]) {
                double x = Kernel.centred(point[j]);
                double own = 2 * tilt * x + 4 * curve * x * x * x;
                gradient[j] += 2 * (partial(j, x, tilt, 2 * curve * x) + byPrior * own);
            }
        }
    }

    /** The standard deviation of the estimated noise. */
    public double noise() {
        return Math.sqrt(scale * kernel.term(Term.NOISE));
    }

    /** What the other samples predict of one sample's value, with its noise. Call it before {@link #expect}. */
    public Gaussian heldOut(int sample) {
        double precision = factor.inverseDiagonal(sample, scratch);
        return new Gaussian(samples.values()[sample] - weights[sample] / precision, Math.sqrt(scale / precision));
    }

    double scale() {
        return scale;
    }

    /** The negative log marginal likelihood, up to a constant. */
    double surprise() {
        double fit = samples.scaleIsKnown() ? misfit : samples.size() * StrictMath.log(scale);
        return (fit + factor.logDeterminant()) / 2;
    }

    private Gaussian predict(double[] point, int known, double noise) {
        double mean = mean(point);
        factor.forward(row, 0);
        double prior = kernel.variance(point);
        double variance = Math.max(0, prior - Vectors.dot(row, row, 0, known)) + 0.01 * JITTER * prior;
        return new Gaussian(mean, Math.sqrt(scale * (variance + noise)));
    }

    private void append(double[] point, double noise) {
        double prior = kernel.variance(point);
        double nugget = noise + JITTER * prior;
        kernel.row(point, 0, row);
        factor.append(row, prior + nugget, nugget);
        kernel.add(point);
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
