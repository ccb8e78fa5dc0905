package io.infill.job;

import io.infill.core.api.Design;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.ListMismatch;
import io.infill.text.expression.Operator;
import io.infill.text.expression.Quantity;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a job's formulas give for one design and its outputs. A formula that lacks an output gives NaN. */
public final class Values {
    private final Goals goals;
    private final Variables variables;
    private final Design design;
    private final OutputValues outputs;
    private final OutputValues start;
    private final ListArithmetic arithmetic = new ListArithmetic(this::named);
    private final Set<String> unusable = new LinkedHashSet<>();
    private Optional<String> mismatch = Optional.empty();

    Values(Goals goals, Variables variables, Design design, OutputValues outputs, OutputValues start) {
        this.goals = goals;
        this.variables = variables;
        this.design = design;
        this.outputs = outputs;
        this.start = start;
    }

    /** NaN if it gives a list. */
    public double of(Expression formula) {
        Quantity value = quantity(formula);
        if (value instanceof Quantity.Single number) {
            return number.value();
        }
        String list = formula.names()
                .filter(name -> outputs.lists().containsKey(name))
                .findFirst()
                .orElse("LIST");
        note("A formula gives %s where one is needed. Reduce it with max, min, mean, sum, rms or std, as in max(%s)."
                .formatted(value, list));
        return Double.NaN;
    }

    /** A number gives a list of one, as does the NaN of a formula that cannot be worked out. */
    public double[] list(Expression formula) {
        return quantity(formula).values();
    }

    /** 1 if a condition holds, for every element if it is on a list; 0 if it does not; NaN if that is not known. */
    public double holds(Expression condition) {
        return of(Expression.call(Operator.LEAST, condition));
    }

    /** By how much the constraint is broken; zero or less when it is met. */
    public double excess(Constraint constraint) {
        return waives(constraint) ? 0 : constraint.excess(of(constraint.difference()), of(constraint.tolerance()));
    }

    /** What the constraint has to spare, in its own unit; below zero when it is broken, and NaN when it is waived. */
    public double margin(Constraint constraint) {
        return waives(constraint) ? Double.NaN : 0 - excess(constraint);
    }

    /**
     * For a constraint on the least or greatest value of all cases, the margin that each would give alone. For one that
     * reads a single case, that case's. Otherwise none.
     */
    public Map<String, Double> marginsByCase(Constraint constraint) {
        Cases cases = goals.cases();
        Map<String, Double> margins = new LinkedHashMap<>();
        for (int i = 0; i < cases.names().size(); i++) {
            String name = cases.names().get(i);
            Expression alone = inCase(constraint.difference(), i);
            List<String> read = alone.names()
                    .flatMap(output -> cases.caseOf(output).stream())
                    .distinct()
                    .toList();
            if (read.equals(List.of(name)) || (read.isEmpty() && !alone.equals(constraint.difference()))) {
                margins.put(name, 0 - of(alone));
            }
        }
        margins.values().removeIf(margin -> !Double.isFinite(margin));
        return margins;
    }

    /** The first case whose own margin is the constraint's. */
    public Optional<String> decidingCase(Constraint constraint) {
        double whole = 0 - of(constraint.difference());
        return marginsByCase(constraint).entrySet().stream()
                .filter(own -> own.getValue() == whole)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Each simulated list that the job compares with data, as far as this design has it. */
    public List<CurveComparison.Curve> curves() {
        return goals.comparisons().stream()
                .flatMap(comparison -> comparison.curve(this).stream())
                .toList();
    }

    /** Whether the constraint limits a variable that this design does not use. */
    public boolean waives(Constraint constraint) {
        return of(constraint.applies()) == 0;
    }

    /** Why a list did not suit a formula that has been read so far. */
    public Optional<String> mismatch() {
        return mismatch;
    }

    /** The outputs that formulas have read so far and that are missing or not finite. */
    Set<String> unusable() {
        return unusable;
    }

    Quantity quantity(Expression formula) {
        try {
            return arithmetic.of(formula);
        } catch (ListMismatch unsuited) {
            note(unsuited.getMessage());
            return Quantity.of(Double.NaN);
        }
    }

    private void note(String why) {
        mismatch = mismatch.or(() -> Optional.of(why));
    }

    private static Expression inCase(Expression formula, int place) {
        if (!(formula instanceof Expression.Call call) || call.names().allMatch(name -> name.startsWith(Scope.START))) {
            return formula;
        }
        boolean extreme = call.is(Operator.LEAST) || call.is(Operator.GREATEST);
        return call.map(argument -> inCase(extreme ? ListScope.inCase(argument, place) : argument, place));
    }

    private Quantity named(String name) {
        if (variables.has(name)) {
            return Quantity.of(variables.number(design, name));
        }
        OutputValues source = name.startsWith(Scope.START) ? start : outputs;
        String output = Goals.outputName(name);
        if (!source.isUsable(output)) {
            unusable.add(name);
        }
        return source.quantity(output);
    }
}
