package io.infill.core.ensemble;

import io.infill.core.api.Estimate;
import io.infill.core.gp.Gaussian;
import io.infill.core.gp.GaussianProcess;
import java.util.OptionalDouble;

/** A Gaussian process on the scores of one output. */
public record OutputModel(Targets targets, GaussianProcess process) {
    /** What an evaluation would give, in the output's own units. */
    public Estimate estimate(double[] point) {
        Gaussian score = process.forecast(point);
        double high = targets.value(score.mean() + score.deviation());
        double low = targets.value(score.mean() - score.deviation());
        return new Estimate(targets.value(score.mean()), OptionalDouble.of((high - low) / 2));
    }

    /** An observed value less its likely noise. */
    public double denoised(double[] point, double value) {
        double noise = 2 * process.noise();
        double score = targets.score(value);
        return targets.value(score + Math.max(-noise, Math.min(noise, process.mean(point) - score)));
    }
}
