package io.infill.job.rest;

import io.infill.core.api.Estimate;
import org.jspecify.annotations.Nullable;

/** A model's estimate, with its standard deviation where the model has one. */
public record EstimateView(double mean, @Nullable Double sd) {
    public static EstimateView of(Estimate estimate) {
        return new EstimateView(
                estimate.mean(),
                estimate.deviation().isPresent() ? estimate.deviation().getAsDouble() : null);
    }
}
