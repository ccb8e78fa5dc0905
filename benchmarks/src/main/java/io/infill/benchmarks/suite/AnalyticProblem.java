package io.infill.benchmarks.suite;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A problem of a suite.
 *
 * @param outputs what the problem's formulas read; none where the design fails
 * @param noise the standard deviation of what is added to each of the first outputs
 * @param bestHypervolume the largest that is known, if one is
 */
public record AnalyticProblem(
        String name,
        Problem problem,
        UnaryOperator<double[]> outputs,
        double[] reference,
        double[] noise,
        OptionalDouble bestHypervolume) {
    /** A black box without constraints. */
    static AnalyticProblem of(
            String name, List<Variable> variables, UnaryOperator<double[]> outputs, double... reference) {
        return new AnalyticProblem(
                name,
                Problem.unconstrained(new SearchSpace(variables), reference.length),
                outputs,
                reference,
                new double[0],
                OptionalDouble.empty());
    }

    static List<Variable> reals(int count, double min, double max) {
        return IntStream.rangeClosed(1, count)
                .<Variable>mapToObj(i -> new Variable.Real("x" + i, min, max, false))
                .toList();
    }

    /** A real variable for each pair of bounds. */
    static List<Variable> ranges(double... bounds) {
        return IntStream.range(0, bounds.length / 2)
                .<Variable>mapToObj(i -> new Variable.Real("x" + (i + 1), bounds[2 * i], bounds[2 * i + 1], false))
                .toList();
    }

    AnalyticProblem constrained(int constraints) {
        return with(new Problem(problem.space(), reference.length, constraints, List.of()));
    }

    AnalyticProblem admitting(ToDoubleFunction<Design> constraint) {
        return with(new Problem(problem.space(), reference.length, 0, List.of(constraint)));
    }

    /** @param formulas the objectives, then the constraints */
    AnalyticProblem composed(int outputCount, Formula... formulas) {
        return with(new Problem(
                problem.space(),
                reference.length,
                formulas.length - reference.length,
                problem.designConstraints(),
                outputCount,
                List.of(formulas),
                false,
                Optional.empty()));
    }

    /** With noise of which the method is not told. */
    AnalyticProblem noisy(double... deviations) {
        return new AnalyticProblem(name, problem, outputs, reference, deviations, bestHypervolume);
    }

    AnalyticProblem declaredNoisy(double... deviations) {
        return with(new Problem(
                        problem.space(),
                        problem.objectives(),
                        problem.constraints(),
                        problem.designConstraints(),
                        problem.outputs(),
                        problem.formulas(),
                        true,
                        problem.fidelity()))
                .noisy(deviations);
    }

    AnalyticProblem best(double hypervolume) {
        return new AnalyticProblem(name, problem, outputs, reference, noise, OptionalDouble.of(hypervolume));
    }

    AnalyticProblem named(String other) {
        return new AnalyticProblem(other, problem, outputs, reference, noise, bestHypervolume);
    }

    /** What the method is told. The same design with the same number always draws the same noise. */
    public Observation observe(int number, Design design) {
        double[] values = outputs.apply(design.values());
        UniformRandomProvider random = RandomStreams.of(design.hashCode(), number);
        for (int j = 0; j < Math.min(noise.length, values.length); j++) {
            values[j] += noise[j] * (random.doubles(12).sum() - 6);
        }
        return scored(number, design, values);
    }

    /** What a run is scored on: the values without noise. */
    public Observation truth(int number, Design design) {
        return scored(number, design, outputs.apply(design.values()));
    }

    private Observation scored(int number, Design design, double[] raw) {
        double[] values = raw.length == 0
                ? raw
                : problem.formulas().stream()
                        .mapToDouble(formula -> formula.value(design, raw))
                        .toArray();
        return values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)
                ? new Observation.Failure(number, design)
                : new Observation.Success(
                        number,
                        design,
                        Arrays.copyOf(values, reference.length),
                        Arrays.copyOfRange(values, reference.length, values.length),
                        raw);
    }

    private AnalyticProblem with(Problem other) {
        return new AnalyticProblem(name, other, outputs, reference, noise, bestHypervolume);
    }
}
