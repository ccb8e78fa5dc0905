package io.infill.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.SearchSpace;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class GeneratedProblemTest {
    private static final List<GeneratedProblem> PROBLEMS = GeneratedProblem.all(false, 6);

    @Test
    void theStatedFrontIsReachedByFeasibleDesignsWithinTheBounds() {
        for (GeneratedProblem made : PROBLEMS) {
            AnalyticProblem problem = made.problem();
            List<Design> designs = made.bestDesigns();
            List<Observation.Success> results = designs.stream()
                    .map(design -> (Observation.Success) problem.truth(1, design))
                    .toList();

            assertThat(designs)
                    .as(problem.name())
                    .allMatch(design -> Arrays.stream(problem.problem().space().toUnit(design))
                            .allMatch(x -> x >= 0 && x <= 1));
            assertThat(results).as(problem.name()).allMatch(result -> result.violation() == 0);
            assertThat(share(
                            problem,
                            results.stream()
                                    .map(Observation.Success::objectives)
                                    .toList()))
                    .as(problem.name())
                    .isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void noFeasibleDesignBeatsTheStatedFront() {
        UniformRandomProvider random = RandomStreams.of(1);
        for (GeneratedProblem made : PROBLEMS) {
            AnalyticProblem problem = made.problem();
            SearchSpace space = problem.problem().space();
            List<Design> best = made.bestDesigns();
            List<double[]> front = Pareto.nondominated(made.frontPoints());
            for (int i = 0; i < 200; i++) {
                double reach = StrictMath.pow(10, random.nextDouble(-2, 0));
                double[] near = Arrays.stream(space.toUnit(best.get(random.nextInt(best.size()))))
                        .map(x -> UnitCube.clamp(x + reach * random.nextDouble(-1, 1)))
                        .toArray();
                Observation.Success result = (Observation.Success) problem.truth(1, space.fromUnit(near));
                // The stated front is a sample, so a design between its points may be a little better.
                double[] worsened = IntStream.range(0, front.get(0).length)
                        .mapToDouble(
                                j -> result.objectives()[j] + 0.02 * (problem.reference()[j] - result.objectives()[j]))
                        .toArray();
                assertThat(result.violation() == 0
                                && front.stream().anyMatch(point -> Pareto.dominates(worsened, point)))
                        .as(problem.name())
                        .isFalse();
            }
        }
    }

    @Test
    void aProblemDependsOnItsNameAloneAndNoHeldOutOneIsATuningOne() {
        Function<List<GeneratedProblem>, List<Double>> volumes = problems -> problems.stream()
                .map(made -> made.problem().bestHypervolume().orElseThrow())
                .toList();
        assertThat(volumes.apply(PROBLEMS))
                .doesNotHaveDuplicates()
                .containsAll(volumes.apply(GeneratedProblem.all(false, 2)))
                .doesNotContainAnyElementsOf(volumes.apply(GeneratedProblem.all(true, 2)));
    }

    private static double share(AnalyticProblem problem, List<double[]> points) {
        return Hypervolume.of(points, problem.reference()).value()
                / problem.bestHypervolume().orElseThrow();
    }
}
