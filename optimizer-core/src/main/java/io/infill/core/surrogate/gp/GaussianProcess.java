package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.Cholesky;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian process conditioned on samples (Rasmussen and Williams, Gaussian Processes for Machine Learning, 2006).
 * Several targets may share it, each with a scale of its own, at little more than the cost of one. It never changes.
 */
public final class GaussianProcess {

    /** The noise, as a share of the prior variance, that keeps identical points from making the matrix singular. */
    static final double JITTER = 1e-12;

    final Kernel kernel;

    /** The samples' inputs, and then the pending ones. */
    final KernelInputs inputs;

    final Cholesky factor;

    /** L⁻¹ y for each target: each sample's standardised error when it is predicted from those before it. */
    private final double[][] whitened;

    /** K⁻¹ y for each target. */
    final double[][] weights;

    final double[] scales;

    /** The median of the samples' known noise. */
    final double typicalKnownNoise;

    private final Samples samples;

    public GaussianProcess(KernelShape shape, double[] parameters, Samples samples) {
        this.samples = samples;
        kernel = new Kernel(shape, parameters);
        inputs = KernelInputs.of(samples.sites().stream().map(kernel::input).toList(), kernel.dimensions);
        typicalKnownNoise = Arrays.stream(samples.noise().known())
                .sorted()
                .skip(samples.size() / 2)
                .findFirst()
                .orElse(0);
        int n = samples.size();
        factor = new Cholesky(n);
        append(0, i -> noise(i) + samples.noise().pseudo()[i]);
        whitened = new double[samples.targets()][n];
        scales = new double[samples.targets()];
        for (int target = 0; target < scales.length; target++) {
            for (int i = 0; i < n; i++) {
                whitened[target][i] =
                        gain(i) * samples.values()[target][i] - samples.curvatures()[target] * inputs.radii()[i];
            }
            factor.forward(whitened[target], 0);
            scales[target] = samples.freedom() == 0 ? 1 : misfit(target) / samples.freedom();
        }
        weights = solved();
    }

    private GaussianProcess(
            GaussianProcess from, KernelInputs inputs, Cholesky factor, double[][] whitened, double[][] weights) {
        kernel = from.kernel;
        samples = from.samples;
        scales = from.scales;
        typicalKnownNoise = from.typicalKnownNoise;
        this.inputs = inputs;
        this.factor = factor;
        this.whitened = whitened;
        this.weights = weights;
    }

    /** Each target's mean in the real source, at far less cost than a whole prediction. */
    public double[] means(Site site) {
        Kernel.Input input = kernel.input(site);
        double[] covariances = new double[inputs.size()];
        new KernelRow(kernel, inputs).covariances(input, 0, inputs.size(), covariances);
        return means(input, covariances);
    }

    double[] means(Kernel.Input input, double[] covariances) {
        double[] means = new double[scales.length];
        for (int target = 0; target < means.length; target++) {
            means[target] = Vectors.dot(covariances, weights[target], 0, covariances.length)
                    + samples.curvatures()[target] * input.radius();
        }
        return means;
    }

    public ProcessPrediction at(Site site) {
        return new ProcessPrediction(this, site);
    }

    /**
     * The process with the same mean, and without the uncertainty that evaluating the sites will remove.
     *
     * @param noisy whether their noise will leave some
     */
    public GaussianProcess conditionOnPending(List<Site> sites, boolean noisy) {
        int before = inputs.size();
        KernelInputs grown = KernelInputs.of(
                Stream.concat(inputs.all().stream(), sites.stream().map(kernel::input))
                        .toList(),
                kernel.dimensions);
        GaussianProcess next = new GaussianProcess(
                this,
                grown,
                factor.extended(sites.size()),
                padded(whitened, grown.size()),
                padded(weights, grown.size()));
        next.append(before, i -> noisy ? noiseAt(sites.get(i - before)) : 0);
        return next;
    }

    /**
     * The process that has seen one joint draw of the pending sites' values.
     *
     * @param normals by target, a standard normal number for each pending site
     */
    public GaussianProcess conditionOnDraw(IntFunction<double[]> normals) {
        double[][] drawn = padded(whitened, inputs.size());
        for (int target = 0; target < drawn.length; target++) {
            double[] draw = normals.apply(target);
            for (int i = 0; i < pending(); i++) {
                drawn[target][samples.size() + i] = Math.sqrt(scales[target]) * draw[i];
            }
        }
        return new GaussianProcess(
                this, inputs, factor, drawn, new GaussianProcess(this, inputs, factor, drawn, drawn).solved());
    }

    public int pending() {
        return inputs.size() - samples.size();
    }

    public Samples samples() {
        return samples;
    }

    /** By target, what the other samples predict of each sample's value, with its noise. No site may be pending. */
    public Gaussian[][] heldOut() {
        Gaussian[][] heldOut = new Gaussian[scales.length][samples.size()];
        double[] scratch = new double[samples.size()];
        for (int i = 0; i < samples.size(); i++) {
            double precision = factor.inverseDiagonal(i, scratch);
            double variance =
                    Math.max(1e-3 * JITTER, 1 / precision - samples.noise().pseudo()[i]);
            for (int target = 0; target < scales.length; target++) {
                heldOut[target][i] = new Gaussian(
                        samples.values()[target][i] - weights[target][i] / precision / gain(i),
                        Math.sqrt(scales[target] * variance) / gain(i));
            }
        }
        return heldOut;
    }

    /** A sample's error when it is predicted from those before it, in deviations. */
    public double forecastError(int target, int sample) {
        return whitened[target][sample] / Math.sqrt(scales[target]);
    }

    /** The negative log marginal likelihood of the mean target, up to a constant. */
    double negativeLogLikelihood() {
        double fit = 0;
        for (int target = 0; target < scales.length; target++) {
            fit += samples.freedom() == 0 ? misfit(target) : samples.freedom() * StrictMath.log(scales[target]);
        }
        double stretch = 0;
        for (int i = 0; i < samples.size(); i++) {
            stretch += gain(i) == 1 ? 0 : StrictMath.log(gain(i));
        }
        return (fit / scales.length + factor.logDeterminant()) / 2 - stretch;
    }

    /** The factor that gives a sample's values the real source's size. */
    double gain(int sample) {
        return kernel.term(SourceTerm.GAIN, inputs.all().get(sample).source());
    }

    /** The variance of the noise at a site. Where it is known for the samples, the nearest one's counts. */
    double noiseAt(Site site) {
        if (samples.freedom() > 0) {
            return kernel.noise(site.source());
        }
        return noise(IntStream.range(0, samples.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> UnitCube.squaredDistance(
                        site.point(), samples.sites().get(i).point())))
                .orElseThrow());
    }

    private double noise(int sample) {
        Noise noise = samples.noise();
        return noise.known()[sample]
                + noise.learnt()[sample] * kernel.noise(inputs.all().get(sample).source());
    }

    private double misfit(int target) {
        return Vectors.dot(whitened[target], whitened[target], 0, samples.size()) + 1e-12;
    }

    private void append(int from, IntToDoubleFunction noise) {
        KernelRow row = new KernelRow(kernel, inputs);
        double[] covariances = new double[inputs.size()];
        for (int i = from; i < inputs.size(); i++) {
            double prior = kernel.variance(inputs.all().get(i));
            double nugget = noise.applyAsDouble(i) + JITTER * prior;
            row.covariances(inputs.all().get(i), 0, i, covariances);
            factor.append(covariances, prior + nugget, nugget);
        }
    }

    private double[][] solved() {
        double[][] solved = padded(whitened, inputs.size());
        Arrays.stream(solved).forEach(target -> factor.backward(target, 0));
        return solved;
    }

    private static double[][] padded(double[][] byTarget, int size) {
        return Arrays.stream(byTarget)
                .map(values -> Arrays.copyOf(values, size))
                .toArray(double[][]::new);
    }
}
