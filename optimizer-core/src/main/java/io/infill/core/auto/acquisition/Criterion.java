package io.infill.core.auto.acquisition;

import io.infill.core.surrogate.Surrogate;

/** An acquisition on a surrogate, which is what a search maximises. */
public record Criterion(Surrogate surrogate, Acquisition acquisition) {

    /** As a logarithm. */
    public double worth(double[] point) {
        return acquisition.at(surrogate.forecast(point)).logarithm();
    }
}
