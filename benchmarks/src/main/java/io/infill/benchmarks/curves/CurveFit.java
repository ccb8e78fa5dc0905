package io.infill.benchmarks.curves;

import io.infill.core.api.Candidate;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.core.auto.Auto;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One run of {@code auto} on a job that fits a model to the curve of random true parameters. */
final class CurveFit {
    private static final int FEWEST_STEPS = 1500;

    private final CurveModel model;
    private final JobSpec job;
    private final Optimizer optimizer;
    private final double height;
    private final List<Double> best = new ArrayList<>();

    /** @param asCurve false for a simulator that returns only the misfit */
    CurveFit(CurveModel model, int points, int budget, long seed, boolean asCurve) {
        this.model = model;
        double[] unit = RandomStreams.point(
                model.parameters(), RandomStreams.of(seed, model.name().hashCode()));
        double[] bounds = model.bounds();
        double[] truth = IntStream.range(0, unit.length)
                .mapToDouble(j -> bounds[2 * j] + (0.1 + 0.8 * unit[j]) * (bounds[2 * j + 1] - bounds[2 * j]))
                .toArray();
        double[] times = times(points);
        double[] measured = curve(truth, times);
        height = Arrays.stream(measured).max().orElseThrow()
                - Arrays.stream(measured).min().orElseThrow();
        job = JobFile.restore("""
                evaluator: curve
                variables: [%s]
                data: {test: {time: %s, y: %s}}
                objectives: [{name: misfit, minimize: 'rms(interpolate(test.time, t, y) - test.y)'}]
                budget: %s
                """.formatted(
                IntStream.range(0, unit.length)
                        .mapToObj(j -> "{name: p%s, min: %s, max: %s}".formatted(j, bounds[2 * j], bounds[2 * j + 1]))
                        .collect(Collectors.joining(", ")),
                Arrays.toString(times),
                Arrays.toString(measured),
                budget));
        Problem problem =
                asCurve ? job.problem() : Problem.unconstrained(job.variables().space(), 1);
        optimizer = new Auto().start(new Setup(problem, budget, OptionalInt.empty(), seed, Map.of()));
    }

    void step(int batch) {
        for (Candidate candidate : optimizer.ask(batch, List.of())) {
            // As a solver that chooses its own steps.
            double[] times =
                    times(FEWEST_STEPS + Math.floorMod(candidate.design().hashCode(), FEWEST_STEPS));
            OutputValues outputs = new OutputValues(
                    Map.of(), Map.of("t", times, "y", curve(candidate.design().values(), times)));
            Score.Valid score = (Score.Valid) job.score(candidate.design(), outputs);
            best.add(Math.min(score.minimised()[0] / height, best.isEmpty() ? Double.POSITIVE_INFINITY : misfit()));
            optimizer.tell(List.of(score.observation(best.size(), candidate.design())));
        }
    }

    int simulations() {
        return best.size();
    }

    /** The least so far, as a share of the curve's height. */
    double misfit() {
        return best.get(best.size() - 1);
    }

    /** Infinite if it has not come so close. */
    double simulationsTo(double share) {
        return IntStream.range(0, best.size())
                .filter(i -> best.get(i) <= share)
                .mapToDouble(i -> i + 1)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double[] curve(double[] parameters, double[] times) {
        return Arrays.stream(times)
                .map(time -> model.curve().applyAsDouble(parameters, time))
                .toArray();
    }

    private static double[] times(int count) {
        return IntStream.range(0, count).mapToDouble(i -> i / (count - 1.0)).toArray();
    }
}
