package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.tuning.Tuning;
import java.util.List;

/** What a Gaussian process says of one site, for each of its targets. */
public final class ProcessPrediction {

    private final GaussianProcess process;
    private final Kernel kernel;
    private final Site site;
    private final Kernel.Input input;
    private final KernelRow row;

    /** L⁻¹ k. */
    private final double[] whitened;

    private final double[] means;
    private final double ofValue;
    private final double givenPending;

    ProcessPrediction(GaussianProcess process, Site site) {
        this.process = process;
        this.site = site;
        kernel = process.kernel;
        input = kernel.input(site);
        int n = process.inputs.size();
        int samples = process.samples().size();
        row = new KernelRow(kernel, process.inputs);
        whitened = new double[n];
        row.covariances(input, 0, n, whitened);
        means = process.means(input, whitened);
        process.factor.forward(whitened, 0);
        double prior = kernel.variance(input);
        double left = prior - Vectors.dot(whitened, whitened, 0, samples);
        double least = 0.01 * GaussianProcess.JITTER * prior;
        ofValue = Math.max(0, left) + least;
        givenPending = Math.max(0, left - Vectors.dot(whitened, whitened, samples, n)) + least;
    }

    public Gaussian value(int target, Variance kind) {
        double variance = switch (kind) {
            case GIVEN_PENDING -> givenPending;
            case RESOLVABLE -> givenPending * resolved();
            case OF_VALUE -> ofValue;
            case OF_EVALUATION -> ofValue + process.noiseAt(site);
        };
        double gain = kernel.term(SourceTerm.GAIN, site.source());
        return new Gaussian(means[target] / gain, Math.sqrt(process.scales[target] * variance) / gain);
    }

    /** The share of the variance here, given the pending sites, that a noisy evaluation of another site would remove. */
    public double explainedBy(ProcessPrediction other) {
        double[] prior = new double[1];
        new KernelRow(kernel, KernelInputs.of(List.of(other.input), kernel.dimensions)).covariances(input, 0, 1, prior);
        double covariance = prior[0] - Vectors.dot(whitened, other.whitened, 0, whitened.length);
        return Math.min(
                1, covariance * covariance / ((other.givenPending + process.noiseAt(other.site)) * givenPending));
    }

    /**
     * Adds the gradient of some function of this prediction, which must be of the real source.
     *
     * @param byMeans its derivative by each target's mean
     * @param byDeviations and by each target's resolvable deviation
     * @param gradient by the first coordinates of the site
     */
    public void addGradient(double[] byMeans, double[] byDeviations, double[] gradient) {
        int n = whitened.length;
        double[] blend = new double[n];
        double byVariance = 0;
        double byRadius = 0;
        for (int target = 0; target < means.length; target++) {
            Vectors.add(blend, byMeans[target], process.weights[target], 0, n);
            byVariance += byDeviations[target]
                    * Math.sqrt(process.scales[target] * resolved() / givenPending)
                    * (2 - resolved())
                    / 2;
            byRadius += byMeans[target] * process.samples().curvatures()[target];
        }
        double[] solved = whitened.clone();
        process.factor.backward(solved, 0);
        Vectors.add(blend, -2 * byVariance, solved, 0, n);
        byRadius += Tuning.CURVATURE_VARIANCE
                * (Vectors.dot(blend, process.inputs.radii(), 0, n) + 2 * byVariance * input.radius());
        Blend blended = new Blend(blend, new double[n], new double[n], solved);
        row.radialSlope(blend, 0, n, blended.radial);
        row.additiveSlope(blend, 0, n, blended.additive);
        for (int j = 0; j < gradient.length; j++) {
            if (kernel.axes[j] instanceof Axis.Ordered axis) {
                double unit = site.point()[j];
                double x = input.at()[j];
                double own = 2 * kernel.tilt() * x + 4 * kernel.share(Term.BOWL) * x * x * x;
                double stretch = 2 * axis.slope(unit) * kernel.warps[j].slope(axis.position(unit));
                gradient[j] += stretch * (partial(j, blended) + byVariance * own)
                        + byRadius * 4 * (2 * unit - 1) / Math.sqrt(kernel.dimensions);
            }
        }
    }

    /** Scatter that a job has not declared as noise is part of its results, so an evaluation settles that too. */
    private double resolved() {
        return process.samples().freedom() == 0
                ? givenPending / (givenPending + kernel.noise(0) + process.typicalKnownNoise)
                : 1;
    }

    /** Weights on the covariances, and those times the covariances' derivatives by their parts. */
    private record Blend(double[] weights, double[] radial, double[] additive, double[] scratch) {}

    /** The derivative by one variable of the weighted sum of the covariances. */
    private double partial(int variable, Blend blend) {
        int n = whitened.length;
        double[] column = process.inputs.columns()[variable];
        double[] terms = blend.scratch;
        double x = input.at()[variable];
        double rate = kernel.term(Term.ADDITIVE_RATE);
        double bump = -2 * rate * kernel.bumps[variable];
        double radial = 2 * kernel.rates[variable];
        double tilt = kernel.tilt();
        double curve = 2 * kernel.share(Term.BOWL) * x;
        for (int k = 0; k < n; k++) {
            double gap = x - column[k];
            double q = 1 + rate * gap * gap;
            terms[k] = gap * (blend.additive[k] * bump / (q * q) + radial * blend.radial[k]);
        }
        for (int k = 0; k < n; k++) {
            terms[k] += blend.weights[k] * column[k] * (tilt + curve * column[k]);
        }
        return Vectors.sum(terms, n);
    }
}
