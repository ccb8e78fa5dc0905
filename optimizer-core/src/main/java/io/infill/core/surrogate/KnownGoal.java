package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Variance;

/** A goal that depends on the variables alone, and is computed. */
public record KnownGoal(Formula formula, double[] noOutputs) implements GoalModel {

    @Override
    public Approximation approximate(Forecast forecast, Focus focus) {
        return new Approximation(
                estimate(forecast, Variance.OF_VALUE),
                (byMean, byDeviation, gradient) -> gradient.add(design -> formula.value(design, noOutputs), byMean));
    }

    @Override
    public Gaussian estimate(Forecast forecast, Variance variance) {
        return new Gaussian(formula.value(forecast.design(), noOutputs), 0);
    }

    @Override
    public double likeliest(Design design, double[][] means) {
        return formula.value(design, noOutputs);
    }
}
