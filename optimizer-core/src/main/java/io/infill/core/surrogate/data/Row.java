package io.infill.core.surrogate.data;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A result as the models see it.
 *
 * @param number orders the rows by age, and no two share one
 * @param point the design in the unit cube
 * @param values the goals: the objectives, then the constraints; none for a failure
 * @param columns what can be modelled: each goal less its known term, then each output; NaN where one is missing
 * @param errors the standard error of each column, NaN where none is given; or empty
 * @param source and {@code pinned}: as in {@link PartialResult}
 * @param counts whether it can be on the front, or only guides
 */
public record Row(
        int number,
        Design design,
        double[] point,
        double[] values,
        double[] columns,
        double[] errors,
        int source,
        double[] pinned,
        boolean counts) {

    private static final double[] NONE = {};

    public static Row of(Problem problem, Observation observation) {
        Design design = observation.design();
        double[] point = problem.space().toUnit(design);
        boolean counts = problem.counts(design);
        if (observation instanceof Observation.Success success) {
            double[] values = DoubleStream.concat(
                            Arrays.stream(success.objectives()), Arrays.stream(success.constraints()))
                    .toArray();
            double[] columns = columns(problem, design, values, success.outputs());
            return new Row(
                    success.number(),
                    design,
                    point,
                    values,
                    columns,
                    errors(problem, design, columns, success.errors()),
                    0,
                    NONE,
                    counts);
        }
        return new Row(observation.number(), design, point, NONE, NONE, NONE, 0, NONE, counts);
    }

    public static Row of(Problem problem, PartialResult result) {
        Design design = result.design();
        double[] outputs = result.outputs();
        double[] values = problem.formulas().stream()
                .mapToDouble(formula -> formula.outputs().stream().allMatch(k -> Double.isFinite(outputs[k]))
                        ? formula.value(design, outputs)
                        : Double.NaN)
                .toArray();
        double[] columns = columns(problem, design, values, outputs);
        return new Row(
                result.number(),
                design,
                problem.space().toUnit(design),
                values,
                columns,
                errors(problem, design, columns, result.errors()),
                result.source(),
                result.pinned(),
                false);
    }

    public boolean succeeded() {
        return values.length > 0;
    }

    /** The standard error of a column, or NaN. */
    public double error(int column) {
        return errors.length == 0 ? Double.NaN : errors[column];
    }

    /** The row as it is estimated to be at a design of the real simulation. */
    public Row estimated(Design real, double[] realPoint, double[] estimates) {
        return new Row(number, real, realPoint, estimates, columns, errors, source, pinned, counts);
    }

    Row withColumns(double[] otherColumns, double[] otherErrors) {
        return new Row(number, design, point, values, otherColumns, otherErrors, source, pinned, counts);
    }

    Row numbered(int other) {
        return new Row(other, design, point, values, columns, errors, source, pinned, counts);
    }

    private static double[] columns(Problem problem, Design design, double[] values, double[] outputs) {
        double[] columns = new double[values.length + problem.outputs()];
        Arrays.fill(columns, Double.NaN);
        System.arraycopy(outputs, 0, columns, values.length, Math.min(outputs.length, problem.outputs()));
        for (int goal = 0; goal < values.length; goal++) {
            columns[goal] = values[goal] - problem.formulas().get(goal).knownTerm(design);
        }
        return columns;
    }

    /** Carries the outputs' errors through each formula, taking them to be independent. */
    private static double[] errors(Problem problem, Design design, double[] columns, double[] given) {
        if (Arrays.stream(given).noneMatch(Double::isFinite)) {
            return NONE;
        }
        int goals = problem.formulas().size();
        double[] errors = new double[columns.length];
        Arrays.fill(errors, Double.NaN);
        System.arraycopy(given, 0, errors, goals, Math.min(given.length, problem.outputs()));
        double[] outputs = Arrays.copyOfRange(columns, goals, columns.length);
        for (int goal = 0; goal < goals; goal++) {
            Formula formula = problem.formulas().get(goal);
            errors[goal] = formula.outputs().stream()
                    .filter(k -> Double.isFinite(errors[goals + k]))
                    .mapToDouble(k -> swing(formula, design, outputs, k, errors[goals + k]))
                    .reduce(StrictMath::hypot)
                    .orElse(Double.NaN);
        }
        return errors;
    }

    /** The larger change of a formula when one output moves up or down by its error. */
    private static double swing(Formula formula, Design design, double[] outputs, int output, double error) {
        double[] moved = outputs.clone();
        double value = formula.value(design, outputs);
        return DoubleStream.of(-error, error)
                .map(step -> {
                    moved[output] = outputs[output] + step;
                    return Math.abs(formula.value(design, moved) - value);
                })
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }
}
