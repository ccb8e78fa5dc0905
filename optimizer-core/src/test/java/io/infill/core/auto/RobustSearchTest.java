package io.infill.core.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.Scatter;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.api.Variable;
import io.infill.core.insight.BuiltParts;
import io.infill.core.insight.ResponseModel;
import io.infill.core.math.numeric.Normal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RobustSearchTest {
    private static final double DEVIATION = 0.03;
    private static final SearchSpace SPACE = new SearchSpace(List.of(
            new Variable.Real("x", 0, 1, false),
            new Variable.Real("y", 0, 1, false),
            new Variable.Real("load", -0.12, 0.12, false)));

    /** Minimises x + y, where x must exceed 0.3 plus the load by a simulation, and y must exceed 0.2 by a formula. */
    private static Problem problem(OptionalDouble required) {
        Scatter scatter = new Scatter(
                IntStream.range(0, 3)
                        .mapToObj(j -> new Scatter.Source(
                                j, DEVIATION, false, j == 2 ? OptionalDouble.of(0) : OptionalDouble.empty()))
                        .toList(),
                required);
        return new Problem(
                SPACE,
                1,
                1,
                List.of(design -> 0.2 - design.value(1)),
                2,
                List.of(Formula.output(0), Formula.output(1)),
                false,
                Optional.empty(),
                List.of(),
                Optional.of(scatter));
    }

    private static Observation simulated(int number, Design design) {
        double[] outputs = {design.value(0) + design.value(1), 0.3 + design.value(2) - design.value(0)};
        return new Observation.Success(number, design, new double[] {outputs[0]}, new double[] {outputs[1]}, outputs);
    }

    private static double trueYield(Design design) {
        return Normal.cumulative((design.value(0) - 0.3) / DEVIATION / Math.sqrt(2))
                * Normal.cumulative((design.value(1) - 0.2) / DEVIATION);
    }

    @Test
    void theBestDesignLeavesJustTheMarginThatItsYieldNeeds() {
        Problem problem = problem(OptionalDouble.of(0.99));
        Optimizer optimizer = new Auto().start(new Setup(problem, 24, OptionalInt.empty(), 1, Map.of()));
        List<Observation> results = new ArrayList<>();
        while (results.size() < 24) {
            results.add(simulated(
                    results.size() + 1, optimizer.ask(1, List.of()).get(0).design()));
            optimizer.tell(results.subList(results.size() - 1, results.size()));
        }
        ResponseModel model = ResponseModel.fit(problem, results);

        Design best = results.stream()
                .map(Observation::design)
                .filter(design ->
                        problem.counts(design) && model.builtParts(design).meets(0.99))
                .min(Comparator.comparingDouble(design -> design.value(0) + design.value(1)))
                .orElseThrow();

        assertThat(trueYield(best)).isBetween(0.99, 0.997);
        assertThat(best.value(0) + best.value(1)).isLessThan(0.71);
    }

    @Property(tries = 10, seed = "27")
    void theStatedYieldIsTheTrueOneAndIsUnsureIfTheLoadNeverVaried(@ForAll long seed) {
        Random random = new Random(seed);
        Function<Double, ResponseModel> fitted = load -> ResponseModel.fit(
                problem(OptionalDouble.empty()),
                IntStream.rangeClosed(1, 15)
                        .mapToObj(i -> simulated(
                                i,
                                Design.of(random.nextDouble(), random.nextDouble(), load * random.nextDouble(-1, 1))))
                        .toList());
        Design design = Design.of(random.nextDouble(0.3, 0.4), random.nextDouble(0.25, 0.4), 0);

        BuiltParts parts = fitted.apply(0.1).builtParts(design);

        assertThat(parts.yield()).isCloseTo(trueYield(design), within(0.015));
        assertThat(parts.objectives().get(0).scatter()).isCloseTo(DEVIATION * Math.sqrt(2), within(0.002));
        assertThat(parts.objectives().get(0).shares()).containsExactly(new double[] {0.5, 0.5, 0}, within(0.02));
        assertThat(fitted.apply(0.0).builtParts(design).yieldLow()).isZero();
    }
}
