package io.infill.core.published.generation;

import io.infill.core.api.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** A point of the unit cube to simulate, with what a model expects of it, if one chose it. */
public record Proposal(double[] position, List<Estimate> predicted) {
    public static Proposal unpredicted(double[] position) {
        return new Proposal(position, List.of());
    }

    /** For a model that gives no deviation. */
    public static Proposal of(Individual prediction) {
        return new Proposal(
                prediction.position(),
                Arrays.stream(prediction.objectives())
                        .mapToObj(mean -> new Estimate(mean, OptionalDouble.empty()))
                        .toList());
    }
}
