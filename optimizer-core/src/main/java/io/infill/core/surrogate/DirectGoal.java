package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;
import java.util.function.ToDoubleFunction;

/** A goal that is modelled itself, but for its known term. */
record DirectGoal(Formula formula, ColumnModel column) implements GoalModel {
    private static final double DIFFERENCE_STEP = 1e-4;

    /** In deviations below the mean; nearer than this, a tangent would misplace a value that is sure to be high. */
    private static final double LOWEST_TOUCH = 3.5;

    @Override
    public Gaussian approximate(Design design, Focus focus) {
        return tangent(column.score(Doubt.REMAINING), formula.knownTerm(design), focus);
    }

    @Override
    public void addSlopes(Neighbours neighbours, Focus focus, double byMean, double byDeviation, double[] gradient) {
        Gaussian score = column.score(Doubt.REMAINING);
        double known = formula.knownTerm(neighbours.design());
        double step = Math.max(1e-8, DIFFERENCE_STEP * score.deviation());
        ToDoubleFunction<Gaussian> blend = moved -> {
            Gaussian value = tangent(moved, known, focus);
            return byMean * value.mean() + byDeviation * value.deviation();
        };
        double base = blend.applyAsDouble(score);
        column.addSlopes(
                (blend.applyAsDouble(new Gaussian(score.mean() + step, score.deviation())) - base) / step,
                (blend.applyAsDouble(new Gaussian(score.mean(), score.deviation() + step)) - base) / step);
        if (known != 0) {
            neighbours.addGradient(formula::knownTerm, byMean, gradient);
        }
    }

    @Override
    public Gaussian estimate(Design design, Doubt doubt, double inflation) {
        Gaussian rest = column.estimate(doubt, inflation);
        return new Gaussian(rest.mean() + formula.knownTerm(design), rest.deviation());
    }

    private Gaussian tangent(Gaussian score, double known, Focus focus) {
        Targets targets = column.targets();
        double spread = focus.spread() * score.deviation();
        double touch = targets.score(focus.limit() - known);
        if (focus.objective()) {
            touch = Math.max(score.mean() - LOWEST_TOUCH * spread, Math.min(touch, score.mean() - spread));
        }
        double value = targets.uncensored(touch);
        double slope = targets.stretch(value);
        return new Gaussian(known + value + slope * (score.mean() - touch), slope * spread);
    }
}
