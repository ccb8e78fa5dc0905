package io.infill.core.api;

import java.util.List;

/**
 * Levels at which a design can be simulated. The last is the real one.
 *
 * @param variable the index of the unordered {@link Variable.Choice} that holds a design's level
 * @param costs the share of the budget's unit that a run of each level spends; the last is 1
 */
public record Fidelity(int variable, List<Double> costs) {
    public Fidelity {
        costs = List.copyOf(costs);
    }

    public int level(Design design) {
        return (int) design.value(variable);
    }

    public int lastLevel() {
        return costs.size() - 1;
    }

    public double cost(Design design) {
        return costs.get(level(design));
    }

    /** The same design at another level. */
    public Design at(int level, Design design) {
        double[] values = design.values();
        values[variable] = level;
        return Design.of(values);
    }
}
