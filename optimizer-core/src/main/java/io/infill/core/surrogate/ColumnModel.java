package io.infill.core.surrogate;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.Variance;

/**
 * One target of one of a surrogate's Gaussian processes, in its column's own units.
 *
 * @param widening the factor on the deviations that users are shown
 */
public record ColumnModel(int process, int target, Targets targets, double widening) {

    Gaussian score(Forecast forecast, Variance variance) {
        return forecast.predictions().get(process).value(target, variance);
    }

    double likeliest(double[][] means) {
        return targets.value(means[process][target]);
    }

    Gaussian statedScore(Forecast forecast, Variance variance) {
        Gaussian score = score(forecast, variance);
        return new Gaussian(score.mean(), widening * score.deviation());
    }

    Gaussian estimate(Forecast forecast, Variance variance) {
        Gaussian score = statedScore(forecast, variance);
        double mean = targets.value(score.mean());
        double reach = 2 * score.deviation();
        // A logarithm is skewed; two deviations should span its longer side.
        double longer =
                Math.max(targets.value(score.mean() + reach) - mean, mean - targets.value(score.mean() - reach));
        // Far from the rows, that side would dwarf every value seen.
        return new Gaussian(mean, Math.min(longer, 2 * targets.span() + reach * targets.stretch(mean)) / 2);
    }
}
