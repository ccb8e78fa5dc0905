package io.infill.core.surrogate.gp;

import io.infill.core.math.numeric.BoxMinimizer;
import io.infill.core.tuning.Tuning;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The negative log posterior of a kernel's hyperparameters, and the search for its minimum. */
public final class MarginalLikelihood implements BoxMinimizer.Smooth {

    private final KernelShape shape;
    private final Samples samples;

    /** Targets that share a kernel are far from independent, so n of them count as √n. */
    private final double weight;

    private double[] parameters = new double[0];
    private @Nullable GaussianProcess process;

    public MarginalLikelihood(KernelShape shape, Samples samples) {
        this.shape = shape;
        this.samples = samples;
        weight = Math.sqrt(samples.targets());
    }

    /** The most probable hyperparameters that a local search finds. */
    public BoxMinimizer.Minimum fit(double[] start, int steps) {
        return new BoxMinimizer(shape.lower(), shape.upper(), 1, Tuning.FIT_TOLERANCE).minimize(this, start, steps);
    }

    @Override
    public double value(double[] at) {
        parameters = at;
        process = new GaussianProcess(shape, at, samples);
        return weight * process.negativeLogLikelihood() + shape.penalty(at, new double[at.length]);
    }

    @Override
    public double[] gradient() {
        double[] gradient = new LikelihoodGradient(shape, Objects.requireNonNull(process)).sum();
        Arrays.setAll(gradient, i -> weight * gradient[i]);
        shape.penalty(parameters, gradient);
        return gradient;
    }
}
