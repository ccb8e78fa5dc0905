package io.infill.benchmarks.suite;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A problem of the suite.
 *
 * @param outputs the objectives, then the constraints; none where the design fails
 * @param noise the standard deviation of what is added to each objective
 */
public record AnalyticProblem(
        String name, Problem problem, UnaryOperator<double[]> outputs, double[] reference, double noise) {
    static AnalyticProblem of(
            String name, List<Variable> variables, UnaryOperator<double[]> outputs, double... reference) {
        return new AnalyticProblem(
                name, Problem.unconstrained(new SearchSpace(variables), reference.length), outputs, reference, 0);
    }

    static List<Variable> reals(int count, double min, double max) {
        return IntStream.rangeClosed(1, count)
                .<Variable>mapToObj(i -> new Variable.Real("x" + i, min, max, false))
                .toList();
    }

    AnalyticProblem constrained(int constraints) {
        return new AnalyticProblem(
                name,
                new Problem(problem.space(), reference.length, constraints, List.of()),
                outputs,
                reference,
                noise);
    }

    AnalyticProblem admitting(ToDoubleFunction<Design> constraint) {
        return new AnalyticProblem(
                name,
                new Problem(problem.space(), reference.length, 0, List.of(constraint)),
                outputs,
                reference,
                noise);
    }

    AnalyticProblem noisy(double deviation) {
        return new AnalyticProblem(name, problem, outputs, reference, deviation);
    }

    /** What the method is told. The same design always draws the same noise. */
    public Observation observe(int number, Design design) {
        Observation truth = truth(number, design);
        if (truth instanceof Observation.Success success) {
            var random = RandomStreams.of(design.hashCode());
            double[] objectives = success.objectives();
            Arrays.setAll(
                    objectives, j -> objectives[j] + noise * (random.doubles(12).sum() - 6));
        }
        return truth;
    }

    /** What a run is scored on: the values without noise. */
    public Observation truth(int number, Design design) {
        double[] values = outputs.apply(design.values());
        return values.length == 0
                ? new Observation.Failure(number, design)
                : new Observation.Success(
                        number,
                        design,
                        Arrays.copyOf(values, reference.length),
                        Arrays.copyOfRange(values, reference.length, values.length));
    }
}
