package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A result as the models see it.
 *
 * @param point the design in the unit cube
 * @param values the goals: the objectives, then the constraints; none for a failure
 * @param columns what can be modelled: each goal less its known term, then each output; NaN where one is missing
 */
public record Row(int number, Design design, double[] point, double[] values, double[] columns) {
    public static Row of(Problem problem, Observation observation) {
        if (observation instanceof Observation.Success success) {
            double[] values = DoubleStream.concat(
                            Arrays.stream(success.objectives()), Arrays.stream(success.constraints()))
                    .toArray();
            return of(problem, success.number(), success.design(), values, success.outputs());
        }
        return new Row(
                observation.number(),
                observation.design(),
                problem.space().toUnit(observation.design()),
                new double[0],
                new double[0]);
    }

    public static Row of(Problem problem, PartialResult result) {
        double[] outputs = result.outputs();
        double[] values = problem.formulas().stream()
                .mapToDouble(formula -> formula.outputs().stream().allMatch(k -> Double.isFinite(outputs[k]))
                        ? formula.value(result.design(), outputs)
                        : Double.NaN)
                .toArray();
        return of(problem, result.number(), result.design(), values, outputs);
    }

    private static Row of(Problem problem, int number, Design design, double[] values, double[] outputs) {
        double[] columns = new double[values.length + problem.outputs()];
        Arrays.fill(columns, Double.NaN);
        System.arraycopy(outputs, 0, columns, values.length, Math.min(outputs.length, problem.outputs()));
        for (int goal = 0; goal < values.length; goal++) {
            columns[goal] = values[goal] - problem.formulas().get(goal).knownTerm(design);
        }
        return new Row(number, design, problem.space().toUnit(design), values, columns);
    }

    boolean succeeded() {
        return values.length > 0;
    }

    Row withValues(double[] estimates) {
        return new Row(number, design, point, estimates, columns);
    }
}
