package io.infill.job;

import io.infill.core.api.Design;
import io.infill.text.expression.Expression;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What a job's formulas give for one design and its outputs. A formula that lacks an output gives NaN. */
public final class Values {
    private final Variables variables;
    private final Design design;
    private final Map<String, Double> outputs;
    private final Map<String, Double> start;
    private final Set<String> unusable = new LinkedHashSet<>();

    Values(Variables variables, Design design, Map<String, Double> outputs, Map<String, Double> start) {
        this.variables = variables;
        this.design = design;
        this.outputs = outputs;
        this.start = start;
    }

    public double of(Expression formula) {
        return formula.evaluate(this::named);
    }

    /** By how much the constraint is broken; zero or less when it is met. */
    public double excess(Constraint constraint) {
        return waives(constraint) ? 0 : constraint.excess(of(constraint.difference()), of(constraint.tolerance()));
    }

    /** What the constraint has to spare, in its own unit; below zero when it is broken, and NaN when it is waived. */
    public double margin(Constraint constraint) {
        return waives(constraint) ? Double.NaN : 0 - excess(constraint);
    }

    /** Whether the constraint limits a variable that this design does not use. */
    public boolean waives(Constraint constraint) {
        return of(constraint.applies()) == 0;
    }

    /** The outputs that formulas have read so far and that are missing or not finite. */
    Set<String> unusable() {
        return unusable;
    }

    private double named(String name) {
        if (variables.has(name)) {
            return variables.number(design, name);
        }
        double value = name.startsWith(Scope.START)
                ? start.getOrDefault(name.substring(Scope.START.length()), Double.NaN)
                : outputs.getOrDefault(name, Double.NaN);
        if (!Double.isFinite(value)) {
            unusable.add(name);
        }
        return value;
    }
}
