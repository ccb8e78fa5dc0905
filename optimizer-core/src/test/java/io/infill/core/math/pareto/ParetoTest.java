package io.infill.core.math.pareto;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;

class ParetoTest {
    @Property(tries = 200, seed = "1")
    void eachFrontIsWhatTheRestDoNotDominate(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int objectives) {
        UniformRandomProvider random = RandomStreams.of(seed);
        List<double[]> left = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            left.add(random.ints(objectives, 0, 4)
                    .mapToDouble(v -> random.nextBoolean() ? v : -1.0 * v)
                    .toArray());
        }
        for (List<double[]> front : Pareto.fronts(List.copyOf(left), point -> point)) {
            List<double[]> expected = left.stream()
                    .filter(point -> left.stream().noneMatch(other -> Pareto.dominates(other, point)))
                    .toList();
            assertThat(front).isEqualTo(expected).isEqualTo(Pareto.nondominated(left));
            left.removeAll(front);
        }
        assertThat(left).isEmpty();
    }
}
