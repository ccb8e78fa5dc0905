package io.infill.core.auto.model;

import io.infill.core.api.Observation;
import io.infill.core.api.SearchSpace;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * An observation as the models see it.
 *
 * @param point the design in the unit cube
 * @param values the objectives, then the constraints; none for a failure
 */
public record Row(int number, double[] point, double[] values) {
    public static Row of(SearchSpace space, Observation observation) {
        double[] values = observation instanceof Observation.Success success
                ? DoubleStream.concat(Arrays.stream(success.objectives()), Arrays.stream(success.constraints()))
                        .toArray()
                : new double[0];
        return new Row(observation.number(), space.toUnit(observation.design()), values);
    }

    boolean succeeded() {
        return values.length > 0;
    }
}
