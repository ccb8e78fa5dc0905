package io.infill.core.api;

import java.util.Arrays;
import java.util.List;

/** The variables of a problem, and the map between designs and the unit cube in which methods search. */
public record SearchSpace(List<Variable> variables) {
    public SearchSpace {
        variables = List.copyOf(variables);
    }

    public int dimensions() {
        return variables.size();
    }

    public double[] toUnit(Design design) {
        double[] unit = new double[dimensions()];
        Arrays.setAll(unit, i -> variables.get(i).toUnit(design.value(i)));
        return unit;
    }

    public Design fromUnit(double[] unit) {
        double[] values = new double[dimensions()];
        Arrays.setAll(values, i -> variables.get(i).fromUnit(unit[i]));
        return Design.of(values);
    }

    /** How many designs there are; infinite with any real variable. */
    public double size() {
        return variables.stream().mapToDouble(Variable::levels).reduce(1, (a, b) -> a * b);
    }
}
