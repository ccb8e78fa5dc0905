package io.infill.core.api;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a method may know of a problem.
 *
 * @param objectives how many values are minimised
 * @param constraints how many constraints need a simulation
 * @param designConstraints constraints on the variables alone, met at zero or below; no design that breaks one may be
 *     proposed
 */
public record Problem(
        SearchSpace space, int objectives, int constraints, List<ToDoubleFunction<Design>> designConstraints) {
    public Problem {
        designConstraints = List.copyOf(designConstraints);
    }

    public static Problem unconstrained(SearchSpace space, int objectives) {
        return new Problem(space, objectives, 0, List.of());
    }

    /** Whether the design meets every constraint on the variables alone. */
    public boolean admits(Design design) {
        for (ToDoubleFunction<Design> constraint : designConstraints) {
            if (!(constraint.applyAsDouble(design) <= 0)) {
                return false;
            }
        }
        return true;
    }
}
