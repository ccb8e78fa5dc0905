package io.infill.core.api;

import java.util.Map;
import java.util.OptionalInt;

/**
 * Everything that a run of a method depends on, besides its observations.
 *
 * @param budget how many simulations the job may spend; it can change between a checkpoint and its resumption
 * @param batch the most designs that will be asked for at once, if the job fixes that
 * @param parameters the method's settings by name, as the user wrote them
 */
public record Setup(Problem problem, int budget, OptionalInt batch, long seed, Map<String, String> parameters) {
    public Setup {
        parameters = Map.copyOf(parameters);
    }
}
