package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Variance;

/** The model of one objective or constraint. */
public sealed interface GoalModel permits KnownGoal, DirectGoal, ComposedGoal, ShiftedGoal {

    /**
     * Where a normal distribution should match the goal's own, which may be skewed.
     *
     * @param limit a constraint's limit, or the worst value at which an objective counts in full
     */
    record Focus(double limit, boolean objective) {}

    /** Passes on the partial derivatives of some function by an approximation's mean and deviation. */
    interface Slopes {
        void add(double byMean, double byDeviation, Gradient gradient);
    }

    record Approximation(Gaussian normal, Slopes slopes) {}

    /** A normal distribution that is right at a constraint's limit, or on an objective's good side. */
    Approximation approximate(Forecast forecast, Focus focus);

    Gaussian estimate(Forecast forecast, Variance variance);

    /** @param means by process and target */
    double likeliest(Design design, double[][] means);
}
