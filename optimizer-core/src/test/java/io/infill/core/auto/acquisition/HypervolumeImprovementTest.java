package io.infill.core.auto.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class HypervolumeImprovementTest {
    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    private static ReferencePoint reference(int objectives) {
        return new ReferencePoint(
                filled(objectives, Double.NEGATIVE_INFINITY), filled(objectives, 1), filled(objectives, 1));
    }

    private static double added(List<double[]> front, double[] point) {
        double[] reference = filled(point.length, 1);
        List<double[]> grown = new ArrayList<>(front);
        grown.add(point);
        return Hypervolume.of(grown, reference).value()
                - Hypervolume.of(front, reference).value();
    }

    @Property(tries = 200, seed = "1")
    void aCertainPointGainsItsHypervolumeImprovement(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 5) int objectives,
            @ForAll @IntRange(max = 25) int size) {
        UniformRandomProvider random = RandomStreams.of(seed);
        // A coarse grid, for ties and for points beyond the reference.
        List<double[]> front = Stream.generate(() -> random.ints(objectives, 2, 12)
                        .mapToDouble(i -> i / 10.0)
                        .toArray())
                .limit(size)
                .toList();
        HypervolumeImprovement gain = new BoxDecomposition(reference(objectives));
        front.forEach(gain::add);
        double[] point = RandomStreams.point(objectives, random);
        assertThat(gain.expected(point, filled(objectives, 1e-9))).isCloseTo(added(front, point), within(1e-7));
    }

    @Test
    void anUncertainPointGainsTheMeanOfItsImprovements() {
        UniformRandomProvider random = RandomStreams.of(2);
        List<double[]> front =
                Stream.generate(() -> RandomStreams.point(3, random)).limit(8).toList();
        HypervolumeImprovement gain = new BoxDecomposition(reference(3));
        front.forEach(gain::add);
        double mean = Stream.generate(() -> Arrays.stream(new double[3])
                        .map(x -> 0.3 + 0.2 * RandomStreams.gaussian(random))
                        .toArray())
                .limit(20_000)
                .mapToDouble(point -> added(front, point))
                .average()
                .orElseThrow();
        assertThat(gain.expected(filled(3, 0.3), filled(3, 0.2))).isCloseTo(mean, withinPercentage(3));
    }

    @Test
    void raysEstimateTheImprovementInFiveObjectives() {
        UniformRandomProvider random = RandomStreams.of(3);
        HypervolumeImprovement gain = new RandomScalarizations(reference(5), random);
        double[] certain = filled(5, 1e-9);
        double unitCube = gain.expected(new double[5], certain);
        List<double[]> front =
                Stream.generate(() -> RandomStreams.point(5, random)).limit(30).toList();
        front.forEach(gain::add);
        double[] point = {0.2, 0.1, 0.3, 0.1, 0.2};
        assertThat(gain.expected(point, certain) / unitCube).isCloseTo(added(front, point), withinPercentage(15));
    }

    @Test
    void volumeBetweenTheTwoReferencePointsCountsByItsWeight() {
        UniformRandomProvider random = RandomStreams.of(4);
        ReferencePoint reference =
                new ReferencePoint(filled(2, Double.NEGATIVE_INFINITY), filled(2, 1), new double[] {2, 6});
        UnaryOperator<double[]> squeezed = point -> IntStream.range(0, 2)
                .mapToDouble(j -> Math.min(point[j], 1) + reference.farWeight(j) * Math.max(0, point[j] - 1))
                .toArray();
        List<double[]> front = List.of(new double[] {0.1, 1.4}, new double[] {0.5, 0.6}, new double[] {0.9, 0.2});
        HypervolumeImprovement gain = new BoxDecomposition(reference);
        front.forEach(gain::add);
        ToDoubleFunction<Stream<double[]>> volume =
                points -> Hypervolume.of(points.map(squeezed).toList(), squeezed.apply(reference.far()))
                        .value();
        double mean = Stream.generate(() -> new double[] {
                    0.2 + 0.3 * RandomStreams.gaussian(random), 1.5 + 0.8 * RandomStreams.gaussian(random)
                })
                .limit(40_000)
                .mapToDouble(point -> volume.applyAsDouble(Stream.concat(front.stream(), Stream.of(point)))
                        - volume.applyAsDouble(front.stream()))
                .average()
                .orElseThrow();

        assertThat(gain.expected(new double[] {0.2, 1.5}, new double[] {0.3, 0.8}))
                .isCloseTo(mean, withinPercentage(3));
    }
}
