package io.infill.core.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.Trial;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.insight.ResponseModel;
import io.infill.core.insight.Suspect;
import io.infill.core.math.sampling.UnitCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Simulators and problems on which a search goes astray. */
class PitfallsTest {
    private static List<Variable> reals(int count) {
        return IntStream.range(0, count)
                .<Variable>mapToObj(i -> new Variable.Real("x" + i, 0, 1, false))
                .toList();
    }

    private static Trial run(Problem problem, int budget, UnaryOperator<double[]> function) {
        return Runs.trial(problem, budget, (number, design) -> {
                    double[] f = function.apply(design.values());
                    return f.length == 0
                            ? new Observation.Failure(number, design)
                            : new Observation.Success(
                                    number,
                                    design,
                                    Arrays.copyOf(f, problem.objectives()),
                                    Arrays.copyOfRange(f, problem.objectives(), f.length));
                })
                .run();
    }

    private static Problem box(int variables, int objectives) {
        return Problem.unconstrained(new SearchSpace(reals(variables)), objectives);
    }

    private static double bowl(double[] x) {
        return UnitCube.squaredDistance(x, new double[] {0.6, 0.3, 0.4, 0.7});
    }

    @Test
    void aSimulatorMayFailExactlyOnItsBounds() {
        Trial trial = run(box(4, 2), 60, x -> {
            double g = 1 + 3 * (x[1] + x[2] + x[3]);
            return Arrays.stream(x).anyMatch(value -> value == 0)
                    ? new double[0]
                    : new double[] {x[0], g - Math.sqrt(x[0] * g)};
        });
        assertThat(Hypervolume.of(trial.objectives(), new double[] {1.1, 1.1}).value())
                .isGreaterThan(0.85);
    }

    @Test
    void aSmallFailingSpotAtTheOptimumTakesFewDesigns() {
        Trial trial = run(box(2, 1), 40, x -> bowl(x) < 0.0025 ? new double[0] : new double[] {bowl(x)});
        assertThat(trial.objectives()).hasSizeGreaterThanOrEqualTo(28).anyMatch(f -> f[0] < 0.004);
    }

    @Test
    void aConvergedSearchLooksElsewhere() {
        List<Design> designs = run(box(2, 1), 40, x -> new double[] {bowl(x)}).designs();
        assertThat(designs).anyMatch(design -> bowl(design.values()) < 1e-6);
        assertThat(designs).filteredOn(design -> bowl(design.values()) < 1e-5).hasSizeLessThanOrEqualTo(7);
    }

    @Test
    void aLargeValueThatGoesWithALabelIsReal() {
        SearchSpace space = new SearchSpace(Stream.concat(
                        reals(2).stream(), Stream.of(new Variable.Choice("material", List.of("a", "b", "c", "d", "e"))))
                .toList());
        Problem problem = Problem.unconstrained(space, 2);
        Trial trial = run(problem, 50, x ->
                new double[] {x[2] == 4 ? 100 : 1 + x[2], (x[2] == 4 ? 0 : 4 - x[2] / 2) + bowl(Arrays.copyOf(x, 2))});
        ResponseModel model = ResponseModel.fit(problem, trial.observations());
        assertThat(trial.objectives()).anyMatch(f -> f[1] < 0.01);
        assertThat(model.predict(Design.of(0.5, 0.5, 4)).get(0).mean()).isCloseTo(100, within(1.0));
        assertThat(model.chanceOfSuccess(Design.of(0.5, 0.5, 4))).isOne();
        assertThat(ResponseModel.suspects(problem, trial.observations())).isEmpty();
    }

    @Test
    void codesForFailureAndValuesThatAreTooGoodAreNamed() {
        List<Observation> rows = new ArrayList<>(Runs.evaluated(Runs.BOWLS, Runs.spread(Runs.BOWLS, 20)));
        Map.of(3, new double[] {9999, 9999}, 8, new double[] {9999, 9999}, 12, new double[] {0.5, -1e50})
                .forEach((number, f) -> rows.set(
                        number - 1,
                        new Observation.Success(number, rows.get(number - 1).design(), f, new double[0])));
        assertThat(ResponseModel.suspects(Runs.BOWLS.problem(), rows))
                .containsExactly(
                        new Suspect(3, 0, Suspect.Kind.FAILURE_CODE),
                        new Suspect(3, 1, Suspect.Kind.FAILURE_CODE),
                        new Suspect(8, 0, Suspect.Kind.FAILURE_CODE),
                        new Suspect(8, 1, Suspect.Kind.FAILURE_CODE),
                        new Suspect(12, 1, Suspect.Kind.TOO_GOOD));
    }

    @Test
    void everyEndOfAFrontOfFourObjectivesIsReached() {
        Bowls bowls = Bowls.of(6, 4);
        List<double[]> values = Runs.trial(bowls.problem(), 50, bowls).run().objectives();
        IntStream.range(0, 4).forEach(j -> assertThat(values).anyMatch(f -> f[j] < 0.02));
    }

    @Test
    void theStartingSampleStaysNearAFeasibleDesignThatTheJobGives() {
        Problem problem = new Problem(new SearchSpace(reals(4)), 1, 1, List.of());
        Design start = Design.of(0.6, 0.3, 0.4, 0.7);
        assertThat(Trial.designsOf(new Auto().start(Runs.setup(problem, 60, 7)).ask(7, List.of(start))))
                .filteredOn(design -> bowl(design.values()) < 0.06)
                .hasSizeGreaterThanOrEqualTo(2);
    }

    @Test
    void statedDeviationsWidenUntilTheyCoverAnOutputWithJumps() {
        Optimizer optimizer = new Auto().start(Runs.setup(box(4, 2), 100, 5));
        List<Boolean> covered = new ArrayList<>();
        for (int number = 1; number <= 100; ) {
            for (Candidate candidate : optimizer.ask(5, List.of())) {
                double[] x = candidate.design().values();
                double[] f = {
                    bowl(x) + 0.05 * Math.floor(7 * x[1] * x[2]), Math.abs(x[0] - x[3]) + Math.max(x[1], x[0] * x[2])
                };
                optimizer.tell(List.of(new Observation.Success(number++, candidate.design(), f, new double[0])));
                List<Estimate> said = candidate.predicted();
                IntStream.range(0, said.size())
                        .forEach(j -> covered.add(Math.abs(f[j] - said.get(j).mean())
                                <= 2 * said.get(j).deviation().orElseThrow()));
            }
        }
        assertThat((double) Collections.frequency(covered, true) / covered.size())
                .isBetween(0.88, 0.99);
    }
}
