package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.GoalModel;
import io.infill.core.tuning.Tuning;

/** The chance that a design meets one constraint, with a narrowed deviation. */
public record Feasibility(int goal) implements Acquisition {

    /** A constraint that is known exactly counts as met, or missed, by so many deviations. */
    private static final double CERTAIN = 1e3;

    @Override
    public Worth at(Forecast forecast) {
        GoalModel.Approximation excess = forecast.approximate(goal, new GoalModel.Focus(0, false));
        double deviation = Tuning.CONSTRAINT_SPREAD * excess.normal().deviation();
        double margin = deviation == 0
                ? (excess.normal().mean() <= 0 ? CERTAIN : -CERTAIN)
                : -excess.normal().mean() / deviation;
        return new Worth(Normal.logCumulative(margin), gradient -> {
            double byMean = -Normal.hazard(margin) / deviation;
            if (margin < 8 && Double.isFinite(byMean)) {
                excess.slopes().add(byMean, Tuning.CONSTRAINT_SPREAD * byMean * margin, gradient);
            }
        });
    }
}
