package io.infill.core.published.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.variation.DifferentialVariation;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DecompositionTest {
    private static final DifferentialVariation VARIATION = new DifferentialVariation(0.5, 0.5);

    @Property(tries = 50, seed = "1")
    void weightsAreDistinctAndSumToOne(
            @ForAll @IntRange(min = 2, max = 300) int count, @ForAll @IntRange(min = 2, max = 10) int objectives) {
        List<double[]> weights = Weights.spread(count, objectives);
        assertThat(weights.stream().map(Design::of)).hasSize(count).doesNotHaveDuplicates();
        assertThat(weights)
                .allSatisfy(weight -> assertThat(Arrays.stream(weight).sum()).isCloseTo(1, within(1e-12)));
    }

    @Test
    void boundaryIntersectionPenalisesTheDistanceFromTheRay() {
        // Along (3, 4) / 5 the offsets (2, 11) lie 10 out and 5 aside.
        assertThat(Scalarizer.boundaryIntersection(5).value(new double[] {2, 11}, new double[] {0.3, 0.4}))
                .isCloseTo(35, within(1e-12));
    }

    @Property(tries = 30, seed = "1")
    void theVectorisedSelectionIsThePlainOne(@ForAll long seed) {
        List<Individual> pool = LatinHypercube.sample(40, 3, RandomStreams.of(seed)).stream()
                .map(point -> Individual.predicted(point, point))
                .toList();
        LocalDominanceSearch search = new LocalDominanceSearch(Weights.spread(21, 3), 5, VARIATION, true);
        assertThat(search.select(pool))
                .isEqualTo(
                        ScalarSelection.select(pool, search.weights(), Scalarizer.tchebycheff(0), search.frame(pool)));
    }

    /** Two individuals of this pool are equally good for one weight vector, and the earlier must win. */
    @Test
    void bothSelectionsBreakATieAlike() {
        theVectorisedSelectionIsThePlainOne(-220_586);
    }

    @Test
    void onlyANearbyIndividualCanDisqualifyAParent() {
        double[][] placesAndValues = {{0, 1}, {0.1, 2}, {0.9, 4}, {1, 3}};
        List<Individual> population = Arrays.stream(placesAndValues)
                .map(pair -> Individual.predicted(new double[] {pair[0]}, new double[] {pair[1], pair[1]}))
                .toList();
        assertThat(new LocalDominanceSearch(Weights.spread(4, 2), 1, VARIATION, true).locallyNondominated(population))
                .containsExactly(new double[] {0}, new double[] {1});
    }
}
