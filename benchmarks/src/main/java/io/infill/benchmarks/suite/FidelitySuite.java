package io.infill.benchmarks.suite;

import io.infill.core.api.Design;
import io.infill.core.api.Fidelity;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems with a coarse level at a tenth of the cost, which is either roughly right or of no use. */
public final class FidelitySuite {
    private static final double COARSE_COST = 0.1;

    private FidelitySuite() {}

    /** With the last level alone. */
    public static List<AnalyticProblem> all() {
        return Stream.of("rotated-concave", "wells", "island", "ellipsoids", "sphere-3", "mixed")
                .map(FidelitySuite::developed)
                .toList();
    }

    /**
     * The coarse level sees each real variable 3% of its range off, and its outputs are 15% too small, with an offset
     * and a slope of a tenth of their spread.
     */
    public static AnalyticProblem biased(AnalyticProblem fine) {
        return withLevels(fine, "biased", biasedOutputs(fine, 0));
    }

    /** The coarse level is the same problem with its real variables smoothly scrambled, so its optima are elsewhere. */
    public static AnalyticProblem misleading(AnalyticProblem fine) {
        return withLevels(fine, "misleading", misleadingOutputs(fine));
    }

    /**
     * At a point of the unit cube.
     *
     * @param wave the height of a further error that is not linear, as a share of the spread
     */
    static UnaryOperator<double[]> biasedOutputs(AnalyticProblem fine, double wave) {
        double[] spread = spread(fine);
        return unit -> {
            double[] outputs = at(fine, moved(fine, unit, j -> UnitCube.clamp(unit[j] + (j % 2 == 0 ? 0.03 : -0.03))));
            Arrays.setAll(
                    outputs,
                    k -> 0.85 * outputs[k]
                            + 0.1 * spread[k] * (1 + unit[(k + 1) % unit.length] - unit[k % unit.length])
                            + wave
                                    * spread[k]
                                    * StrictMath.sin(
                                            4 * unit[(k + 2) % unit.length] + 3 * unit[(k + 3) % unit.length]));
            return outputs;
        };
    }

    static UnaryOperator<double[]> misleadingOutputs(AnalyticProblem fine) {
        return unit -> at(
                fine,
                moved(fine, unit, j -> 0.5 + 0.5 * StrictMath.sin(3 * unit[(j + 1) % unit.length] - 2 * unit[j] + j)));
    }

    static AnalyticProblem withLevels(AnalyticProblem fine, String kind, UnaryOperator<double[]> coarse) {
        Problem plain = fine.problem();
        int n = plain.space().dimensions();
        SearchSpace space = new SearchSpace(Stream.concat(
                        plain.space().variables().stream(),
                        Stream.of(new Variable.Choice("level", List.of("coarse", "fine"))))
                .toList());
        Problem problem = new Problem(
                space,
                plain.objectives(),
                plain.constraints(),
                plain.designConstraints(),
                plain.outputs(),
                plain.formulas(),
                false,
                Optional.of(new Fidelity(n, List.of(COARSE_COST, 1.0))));
        return new AnalyticProblem(
                fine.name() + "-" + kind,
                problem,
                x -> x[n] == 0
                        ? coarse.apply(plain.space().toUnit(Design.of(x)))
                        : fine.outputs().apply(Arrays.copyOf(x, n)),
                fine.reference(),
                fine.noise(),
                fine.bestHypervolume());
    }

    private static double[] moved(AnalyticProblem problem, double[] unit, IntToDoubleFunction move) {
        List<Variable> variables = problem.problem().space().variables();
        return IntStream.range(0, unit.length)
                .mapToDouble(j -> variables.get(j) instanceof Variable.Real ? move.applyAsDouble(j) : unit[j])
                .toArray();
    }

    private static double[] at(AnalyticProblem problem, double[] unit) {
        return problem.outputs().apply(problem.problem().space().fromUnit(unit).values());
    }

    /** The interquartile range of each output over the box. */
    private static double[] spread(AnalyticProblem problem) {
        List<double[]> sample =
                LatinHypercube.sample(200, problem.problem().space().dimensions(), RandomStreams.of(0)).stream()
                        .map(unit -> at(problem, unit))
                        .toList();
        return IntStream.range(0, problem.problem().outputs())
                .mapToDouble(k -> {
                    double[] sorted = sample.stream()
                            .mapToDouble(outputs -> outputs[k])
                            .sorted()
                            .toArray();
                    return sorted[150] - sorted[50];
                })
                .toArray();
    }

    private static AnalyticProblem developed(String name) {
        return Suite.all().stream()
                .filter(problem -> problem.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
