package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;

/** The model of one objective or constraint. It answers for the design that its processes were last moved to. */
public sealed interface GoalModel permits KnownGoal, DirectGoal, ComposedGoal {
    /**
     * Where a normal distribution should match the goal's own, which may be skewed.
     *
     * @param limit a constraint's limit, or the worst value at which an objective counts in full
     * @param spread the factor on the deviations
     */
    record Focus(double limit, double spread, boolean objective) {}

    /** A normal distribution that is right at a constraint's limit, or on an objective's good side. */
    Gaussian approximate(Design design, Focus focus);

    /**
     * Passes on the partial derivatives of some function by the last approximation's mean and deviation: to the
     * processes, and into {@code gradient} for what the formula reads of the design itself.
     */
    void addSlopes(Neighbours neighbours, Focus focus, double byMean, double byDeviation, double[] gradient);

    /** The likeliest value, and half of the distance within which the true one should lie 19 times in 20. */
    Gaussian estimate(Design design, Doubt doubt, double inflation);

    /** The standard deviation of an evaluation's noise. */
    default double noise(Design design) {
        double all = estimate(design, Doubt.OF_EVALUATION, 1).deviation();
        double own = estimate(design, Doubt.OF_VALUE, 1).deviation();
        return Math.sqrt(Math.max(0, all * all - own * own));
    }
}
