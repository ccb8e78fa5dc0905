package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;

/** A goal that depends on the variables alone, and is computed. */
record KnownGoal(Formula formula, double[] noOutputs) implements GoalModel {
    @Override
    public Gaussian approximate(Design design, Focus focus) {
        return estimate(design, Doubt.REMAINING, 1);
    }

    @Override
    public void addSlopes(Neighbours neighbours, Focus focus, double byMean, double byDeviation, double[] gradient) {
        neighbours.addGradient(design -> formula.value(design, noOutputs), byMean, gradient);
    }

    @Override
    public Gaussian estimate(Design design, Doubt doubt, double inflation) {
        return new Gaussian(formula.value(design, noOutputs), 0);
    }
}
