package io.infill.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Observation;
import io.infill.core.api.SearchSpace;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The problems against values that their sources publish. */
class SuitesTest {
    @Test
    void theTenBarTrussHasItsPublishedOptimum() {
        // Bays of 360 in, loads of 100 kip, a modulus of 10,000 ksi and 0.1 lb a cubic inch: 5,060.9 lb at a sag of 2
        // in.
        double[] areas = {23.2, 30.52, 0.1, 21.04, 7.457, 15.22, 0.1, 0.551, 0.1, 21.53};
        BracedCantilever truss = new BracedCantilever(2);
        double[] response = truss.solve(areas);
        assertThat(36 * truss.volume(areas)).isCloseTo(5060.9, within(1.0));
        assertThat(3.6 * Math.max(response[10], response[11])).isCloseTo(2, within(0.002));
        assertThat(100 * Math.abs(response[2])).isCloseTo(25, within(0.1));
    }

    @Test
    void thePressureVesselAndTheSpringHaveTheirPublishedCosts() {
        assertThat(MachineParts.pressureVessel(new double[] {13, 7, 42.0984, 176.6366})[0])
                .isCloseTo(6059.7, within(0.1));
        assertThat(MachineParts.coilSpring(new double[] {9, 1.223041, 0.283})[0])
                .isCloseTo(2.65856, within(1e-4));
    }

    @Test
    void noRandomSampleExceedsABestKnownHypervolume() {
        Stream.of(EngineeringSuite.tuning(), EngineeringSuite.heldOut(), FormulaSuite.tuning(), FormulaSuite.heldOut())
                .flatMap(List::stream)
                .filter(problem -> problem.bestHypervolume().isPresent())
                .forEach(problem -> {
                    SearchSpace space = problem.problem().space();
                    List<double[]> feasible =
                            LatinHypercube.sample(100, space.dimensions(), RandomStreams.of(1)).stream()
                                    .map(point -> (Observation.Success) problem.truth(1, space.fromUnit(point)))
                                    .filter(result -> result.violation() == 0)
                                    .map(Observation.Success::objectives)
                                    .toList();
                    assertThat(Hypervolume.of(feasible, problem.reference()).value())
                            .as(problem.name())
                            .isLessThan(problem.bestHypervolume().getAsDouble());
                });
    }
}
