package io.infill.core.auto.model;

import io.infill.core.api.Estimate;
import io.infill.core.math.gp.Gaussian;
import io.infill.core.math.gp.GaussianProcess;
import java.util.OptionalDouble;

/**
 * A Gaussian process on the scores of one output.
 *
 * @param modesty the factor on the deviations that users are shown
 */
public record OutputModel(Targets targets, GaussianProcess process, double modesty) {
    /** What an evaluation would give, in the output's own units. */
    public Estimate estimate(double[] point) {
        Gaussian score = process.forecast(point);
        double mean = targets.value(score.mean());
        double reach = 2 * modesty * score.deviation();
        // A logarithmic view is skewed; two deviations should span its longer side.
        double longer =
                Math.max(targets.value(score.mean() + reach) - mean, mean - targets.value(score.mean() - reach));
        return new Estimate(mean, OptionalDouble.of(longer / 2));
    }

    /** An observed value less its likely noise. */
    public double denoised(double[] point, double value) {
        double noise = 2 * process.noise();
        double score = targets.score(value);
        return targets.value(score + Math.max(-noise, Math.min(noise, process.mean(point) - score)));
    }
}
