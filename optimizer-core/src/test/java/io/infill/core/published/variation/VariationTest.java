package io.infill.core.published.variation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class VariationTest {
    private static final double[] TARGET = {0.31, 0.77, 1};

    @Property(tries = 200, seed = "1")
    void childrenStayInTheCube(@ForAll long seed, @ForAll boolean clipped) {
        UniformRandomProvider random = RandomStreams.of(seed);
        double[] corner = {0, 1, 0, 1};
        for (double[] child :
                new SimulatedBinaryCrossover(2, clipped).cross(corner, RandomStreams.point(4, random), random)) {
            assertThat(Arrays.stream(new PolynomialMutation(2, 0.5).mutate(child, random)))
                    .allMatch(x -> x >= 0 && x <= 1);
        }
    }

    @Test
    void crossoverSpreadsAsPublished() {
        // A child lies within β of the parents' half distance from their middle with probability β^(η+1) / 2.
        UniformRandomProvider random = RandomStreams.of(1);
        SimulatedBinaryCrossover crossover = new SimulatedBinaryCrossover(5);
        double share = DoubleStream.generate(() -> crossover.child(new double[] {0.45}, new double[] {0.55}, random)[0])
                .filter(child -> child != 0.45)
                .limit(20_000)
                .map(child -> Math.abs(child - 0.5) < 0.9 * 0.05 ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(share).isCloseTo(Math.pow(0.9, 6) / 2, within(0.01));
    }

    @Test
    void patternSearchFindsAMinimumOnABound() {
        double[] found = new PatternSearch(0.5, 1e-4)
                .minimize(new double[3], point -> UnitCube.squaredDistance(point, TARGET), value -> value);
        assertThat(found).containsExactly(TARGET, within(1e-3));
    }

    @Test
    void differentialEvolutionFindsIt() {
        double[] found = new DifferentialEvolution(new DifferentialVariation(0.6, 0.5), 20, 80)
                .minimize(point -> UnitCube.squaredDistance(point, TARGET), new double[3], RandomStreams.of(1));
        assertThat(found).containsExactly(TARGET, within(1e-3));
    }
}
