package io.infill.core.auto;

import static io.infill.core.auto.Runs.BOWLS;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.Trial;
import io.infill.core.insight.ResponseModel;
import io.infill.core.insight.Suspect;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What simulators really return. */
class HardOutputsTest {
    private static final Problem CONSTRAINED = new Problem(BOWLS.space(), 2, 1, List.of());

    private static double reachedWith(BiFunction<Integer, double[], double[]> distortion) {
        Trial.Simulator simulator = (number, design) ->
                new Observation.Success(number, design, distortion.apply(number, BOWLS.values(design)), new double[0]);
        return Runs.reached(
                BOWLS, Runs.trial(BOWLS.problem(), 60, simulator).run().designs());
    }

    /** Feasible within a radius of a point off the front. */
    private static Trial.Simulator ball(double radius) {
        return (number, design) -> {
            double[] centre = {0.8, 0.3, 0.7, 0.2, 0.6};
            double distance = Math.sqrt(UnitCube.squaredDistance(BOWLS.space().toUnit(design), centre));
            return new Observation.Success(number, design, BOWLS.values(design), new double[] {distance - radius});
        };
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-40, 1e200})
    void theScaleOfAnObjectiveIsIrrelevant(double scale) {
        assertThat(reachedWith((number, f) -> new double[] {scale * (f[0] - 1000), 1e-9 * f[1]}))
                .isGreaterThan(0.98);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e50, -1e50, Double.MAX_VALUE, 9999})
    void aWildValueDoesNotSpoilTheModels(double wild) {
        assertThat(reachedWith((number, f) -> number == 3 || number == 27 ? new double[] {f[0], wild} : f))
                .isGreaterThan(0.97);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aCodeForFailureIsKnownInAnyUnits(double unit) {
        List<Observation> rows = Runs.evaluated(BOWLS, Runs.spread(BOWLS, 20)).stream()
                .<Observation>map(seen -> new Observation.Success(
                        seen.number(),
                        seen.design(),
                        Arrays.stream(seen.number() % 8 == 0 ? new double[] {9999, 9999} : BOWLS.values(seen.design()))
                                .map(f -> unit * f)
                                .toArray(),
                        new double[0]))
                .toList();

        assertThat(ResponseModel.suspects(BOWLS.problem(), rows))
                .extracting(Suspect::number)
                .containsExactly(8, 8, 16, 16);
    }

    @Test
    void anObjectiveMaySpanManyOrdersOfMagnitude() {
        assertThat(reachedWith((number, f) -> new double[] {f[0], Math.exp(25 * f[1])}))
                .isGreaterThan(0.9);
    }

    @Test
    void seesThroughNoise() {
        assertThat(reachedWith((number, f) -> Arrays.stream(new int[] {0, 1})
                        .mapToDouble(j -> f[j] + 0.03 * RandomStreams.gaussian(RandomStreams.of(number, j)))
                        .toArray()))
                .isGreaterThan(0.93);
    }

    @Test
    void besideAConstantObjectiveTheOtherIsMinimised() {
        Trial trial = Runs.trial(
                BOWLS.problem(),
                40,
                (number, design) -> new Observation.Success(
                        number, design, new double[] {7, BOWLS.values(design)[1]}, new double[0]));
        assertThat(trial.run().objectives()).anyMatch(f -> f[1] < 1e-3);
    }

    @Test
    void goesOnWhenEveryOutputIsConstant() {
        Trial trial = Runs.trial(
                CONSTRAINED,
                40,
                (number, design) -> new Observation.Success(number, design, new double[] {0, 7}, new double[] {1}));
        assertThat(trial.run().designs()).hasSize(40).doesNotHaveDuplicates();
    }

    @Test
    void takesIdenticalRows() {
        List<Design> copies = Collections.nCopies(30, Runs.spread(BOWLS, 1).get(0));
        assertThat(Runs.reached(
                        BOWLS,
                        Runs.trial(BOWLS.problem(), 60, BOWLS)
                                .importing(copies)
                                .run()
                                .designs()))
                .isGreaterThan(0.97);
    }

    @Test
    void findsAFeasibleRegionThatTheStartingSampleMisses() {
        List<Boolean> feasible = Runs.trial(CONSTRAINED, 80, ball(0.12)).run().observations().stream()
                .map(seen -> ((Observation.Success) seen).violation() == 0)
                .toList();
        assertThat(feasible.subList(0, 14)).containsOnly(false);
        // Seeds give from about 20 to 45. The ball is a ten-thousandth of the box.
        assertThat(Collections.frequency(feasible, true)).isGreaterThan(15);
    }

    @Test
    void approachesTheLeastViolationWhenNothingIsFeasible() {
        assertThat(Runs.trial(CONSTRAINED, 60, ball(-1)).run().observations())
                .anyMatch(seen -> ((Observation.Success) seen).violation() < 1.05);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void learnsAFailingRegionThatCutsOffTheBestDesigns(double slant) {
        Bowls bowls = Bowls.of(8, 2);
        Trial trial = Runs.trial(bowls.problem(), 120, (number, design) -> {
            double[] x = bowls.space().toUnit(design);
            return x[2] + slant * (x[3] - x[4]) < 0.4
                    ? new Observation.Failure(number, design)
                    : bowls.evaluate(number, design);
        });
        List<Observation> all = trial.run().observations();
        assertThat(all.subList(60, 120))
                .filteredOn(Observation.Failure.class::isInstance)
                .hasSizeLessThanOrEqualTo(9);
        List<Design> succeeded = all.stream()
                .filter(Observation.Success.class::isInstance)
                .map(Observation::design)
                .toList();
        assertThat(Runs.reached(bowls, succeeded)).isGreaterThan(0.85);
    }

    @Test
    void failuresThatStrikeAnywhereDoNotStopIt() {
        Trial trial = Runs.trial(
                BOWLS.problem(),
                80,
                (number, design) -> RandomStreams.of(number).nextInt(4) == 0
                        ? new Observation.Failure(number, design)
                        : BOWLS.evaluate(number, design));
        assertThat(Runs.reached(BOWLS, trial.run().designs())).isGreaterThan(0.97);
    }
}
