package io.infill.core.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The variables of a problem, and the map between designs and the unit cube in which methods search.
 *
 * @param conditions in an order in which each reads only variables whose own condition came before
 */
public record SearchSpace(List<Variable> variables, List<Condition> conditions, List<Equality> equalities) {
    /** A variable that matters only in some designs. In the others it has its first or lowest value. */
    public record Condition(int variable, Predicate<Design> applies) {}

    /**
     * A weighted sum of the variables that every design must have. An ordered choice counts with its number.
     *
     * @param coefficients one for each variable; nobody may change them
     */
    public record Equality(double[] coefficients, double total) {}

    public SearchSpace {
        variables = List.copyOf(variables);
        conditions = List.copyOf(conditions);
        equalities = List.copyOf(equalities);
    }

    public SearchSpace(List<Variable> variables) {
        this(variables, List.of(), List.of());
    }

    public int dimensions() {
        return variables.size();
    }

    public double[] toUnit(Design design) {
        double[] unit = new double[dimensions()];
        Arrays.setAll(unit, i -> variables.get(i).toUnit(design.value(i)));
        return unit;
    }

    /** The design at a point, moved onto the equalities where that can be done, and with unused variables reset. */
    public Design fromUnit(double[] unit) {
        double[] values = new double[dimensions()];
        Arrays.setAll(values, i -> variables.get(i).fromUnit(unit[i]));
        boolean[] unused = resetUnused(values);
        if (!equalities.isEmpty() && !EqualityProjection.met(this, values)) {
            new EqualityProjection(this, values, unused).apply();
            resetUnused(values);
        }
        return Design.of(values);
    }

    /** The design with each variable whose condition is false at its first or lowest value. */
    public Design canonical(Design design) {
        double[] values = design.values();
        resetUnused(values);
        return Design.of(values);
    }

    /** Whether the design meets the equalities, to within a billionth of their terms. */
    public boolean meetsEqualities(Design design) {
        return equalities.isEmpty() || EqualityProjection.met(this, design.values());
    }

    /** How many designs there are at most; infinite with any real variable that has no step. */
    public double size() {
        return variables.stream().mapToDouble(Variable::levels).reduce(1, (a, b) -> a * b);
    }

    private boolean[] resetUnused(double[] values) {
        boolean[] unused = new boolean[values.length];
        for (Condition condition : conditions) {
            if (!condition.applies.test(Design.of(values))) {
                unused[condition.variable] = true;
                values[condition.variable] = variables.get(condition.variable).level(0);
            }
        }
        return unused;
    }
}
