package io.infill.core.math.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SamplingTest {
    @Property(tries = 30, seed = "1")
    void aLatinHypercubeHasOnePointInEachSlice(@ForAll long seed, @ForAll @IntRange(min = 1, max = 50) int count) {
        List<double[]> points = LatinHypercube.sample(count, 3, RandomStreams.of(seed));
        for (int axis : new int[] {0, 1, 2}) {
            assertThat(points.stream().map(point -> (int) (point[axis] * count)))
                    .hasSize(count)
                    .doesNotHaveDuplicates();
        }
    }

    @Property(tries = 30, seed = "1")
    void haltonPointsFillEveryCellOfTheirBases(@ForAll long seed) {
        assertThat(Halton.sample(4 * 3 * 5, 3, RandomStreams.of(seed)).stream()
                        .map(point -> List.of((int) (point[0] * 4), (int) (point[1] * 3), (int) (point[2] * 5))))
                .doesNotHaveDuplicates();
    }

    @Property(tries = 30, seed = "1")
    void eachPointBelongsToItsNearestMean(@ForAll long seed) {
        List<double[]> points = LatinHypercube.sample(40, 3, RandomStreams.of(seed));
        KMeans clusters = KMeans.of(points, 6, RandomStreams.of(seed, 1));
        PointColumns centres = new PointColumns(clusters.centres());
        for (int i = 0; i < points.size(); i++) {
            assertThat(clusters.members().get(centres.nearest(points.get(i), 1)[0]))
                    .contains(i);
        }
    }
}
