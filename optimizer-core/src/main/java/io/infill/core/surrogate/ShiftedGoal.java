package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Variance;
import java.util.function.ToDoubleFunction;

/** Another goal's model, plus a function of the design that is taken as known. */
public record ShiftedGoal(GoalModel plain, ToDoubleFunction<Design> shift) implements GoalModel {
    @Override
    public Approximation approximate(Forecast forecast, Focus focus) {
        double by = shift.applyAsDouble(forecast.design());
        Approximation own = plain.approximate(forecast, new Focus(focus.limit() - by, focus.objective()));
        return new Approximation(
                new Gaussian(own.normal().mean() + by, own.normal().deviation()), (byMean, byDeviation, gradient) -> {
                    own.slopes().add(byMean, byDeviation, gradient);
                    gradient.add(shift, byMean);
                });
    }

    @Override
    public Gaussian estimate(Forecast forecast, Variance variance) {
        Gaussian own = plain.estimate(forecast, variance);
        return new Gaussian(own.mean() + shift.applyAsDouble(forecast.design()), own.deviation());
    }

    @Override
    public double likeliest(Design design, double[][] means) {
        return plain.likeliest(design, means) + shift.applyAsDouble(design);
    }
}
