package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Variance;
import java.util.function.DoubleBinaryOperator;

/** A goal that is modelled itself, but for its known term. */
public record DirectGoal(Formula formula, ColumnModel column) implements GoalModel {
    private static final double DIFFERENCE_STEP = 1e-4;

    /** In deviations below the mean; nearer than this, a tangent would misplace a value that is sure to be high. */
    private static final double LOWEST_TOUCH = 3.5;

    @Override
    public Approximation approximate(Forecast forecast, Focus focus) {
        Gaussian score = column.score(forecast, Variance.RESOLVABLE);
        double known = formula.knownTerm(forecast.design());
        return new Approximation(tangent(score, known, focus), (byMean, byDeviation, gradient) -> {
            double step = Math.max(1e-8, DIFFERENCE_STEP * score.deviation());
            DoubleBinaryOperator blend = (mean, deviation) -> {
                Gaussian value = tangent(new Gaussian(mean, deviation), known, focus);
                return byMean * value.mean() + byDeviation * value.deviation();
            };
            double base = blend.applyAsDouble(score.mean(), score.deviation());
            gradient.add(
                    column,
                    (blend.applyAsDouble(score.mean() + step, score.deviation()) - base) / step,
                    (blend.applyAsDouble(score.mean(), score.deviation() + step) - base) / step);
            if (known != 0) {
                gradient.add(formula::knownTerm, byMean);
            }
        });
    }

    @Override
    public Gaussian estimate(Forecast forecast, Variance variance) {
        Gaussian rest = column.estimate(forecast, variance);
        return new Gaussian(rest.mean() + formula.knownTerm(forecast.design()), rest.deviation());
    }

    @Override
    public double likeliest(Design design, double[][] means) {
        return column.likeliest(means) + formula.knownTerm(design);
    }

    private Gaussian tangent(Gaussian score, double known, Focus focus) {
        Targets targets = column.targets();
        double spread = score.deviation();
        double touch = targets.score(focus.limit() - known);
        if (focus.objective()) {
            touch = Math.max(score.mean() - LOWEST_TOUCH * spread, Math.min(touch, score.mean() - spread));
        }
        double value = targets.uncensored(touch);
        double slope = targets.stretch(value);
        return new Gaussian(known + value + slope * (score.mean() - touch), slope * spread);
    }
}
