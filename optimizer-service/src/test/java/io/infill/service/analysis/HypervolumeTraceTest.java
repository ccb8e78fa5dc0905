package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.indicator.Hypervolume;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HypervolumeTraceTest {
    @Property(tries = 50, seed = "1")
    void eachStepIsTheHypervolumeOfTheDesignsSoFar(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int objectives,
            @ForAll @IntRange(min = 1, max = 7) int interval) {
        Random random = new Random(seed);
        double[] reference = random.doubles(objectives, 0.7, 1).toArray();
        List<double[]> points = Stream.generate(() -> random.doubles(objectives).toArray())
                .limit(30)
                .toList();
        HypervolumeTrace growth = new HypervolumeTrace(reference, interval);
        for (double[] point : points) {
            growth.spend(1);
            growth.add(point);
        }

        List<HypervolumeTrace.Step> steps = growth.finish();
        assertThat(steps).hasSize((30 + interval - 1) / interval);
        assertThat(steps.get(steps.size() - 1).evaluations()).isEqualTo(30);
        assertThat(steps)
                .allSatisfy(step -> assertThat(step.hypervolume())
                        .isCloseTo(
                                Hypervolume.of(points.subList(0, step.evaluations()), reference)
                                        .value(),
                                within(1e-12)));
    }
}
