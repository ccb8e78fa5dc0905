package io.infill.core.indicator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class HypervolumeTest {
    @Property(tries = 200, seed = "1")
    void equalsTheCountOfDominatedCellsOnAGrid(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int objectives) {
        UniformRandomProvider random = RandomStreams.of(seed);
        List<double[]> points = Stream.generate(
                        () -> random.ints(objectives, 0, 6).asDoubleStream().toArray())
                .limit(random.nextInt(25))
                .toList();
        double[] reference = new double[objectives];
        Arrays.fill(reference, 4);
        long cells = IntStream.range(0, 1 << 2 * objectives)
                .mapToObj(cell -> IntStream.range(0, objectives)
                        .mapToDouble(i -> cell >> 2 * i & 3)
                        .toArray())
                .filter(corner -> points.stream().anyMatch(point -> Pareto.covers(point, corner)))
                .count();
        assertThat(Hypervolume.of(points, reference)).isEqualTo(new Hypervolume(cells, false));
    }

    @Test
    void isEstimatedAboveFiveObjectives() {
        List<double[]> points = LatinHypercube.sample(40, 8, RandomStreams.of(3));
        double[] reference = {1, 1, 1, 1, 1, 1, 1, 1};
        Hypervolume estimate = Hypervolume.of(points, reference);
        assertThat(estimate.estimated()).isTrue();
        assertThat(estimate.value()).isCloseTo(ExactVolume.of(points, reference), withinPercentage(3));
        assertThat(Hypervolume.of(points, reference)).isEqualTo(estimate);
    }
}
