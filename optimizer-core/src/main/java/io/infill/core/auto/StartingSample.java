package io.infill.core.auto;

import io.infill.core.api.Design;
import io.infill.core.api.Setup;
import io.infill.core.auto.acquisition.AdmissibleRegion;
import io.infill.core.auto.model.Row;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** An endless series of Latin hypercubes, moved into the admissible region. Only the first is always used. */
final class StartingSample {
    private static final int DESIGNS_A_VARIABLE = 1;

    /** With levels of fidelity, the first designs run at every level, and the others at the first. */
    private static final int EACH_FINER_LEVEL = 3;

    private final Setup setup;
    private final AdmissibleRegion region;
    private final FreshDesigns fresh;
    private final int dimensions;

    StartingSample(Setup setup, AdmissibleRegion region, FreshDesigns fresh) {
        this.setup = setup;
        this.region = region;
        this.fresh = fresh;
        dimensions = setup.problem().space().dimensions();
    }

    /** How many designs are sampled before the models choose. */
    int size() {
        int plain = (int) Math.min(DESIGNS_A_VARIABLE * dimensions + 3, Math.max(4, setup.budget() / 3));
        return setup.problem()
                .fidelity()
                .map(levels -> EACH_FINER_LEVEL * levels.lastLevel()
                        + (int) Math.max(
                                EACH_FINER_LEVEL,
                                Math.min(
                                        2 * dimensions + 4,
                                        setup.budget() / 8.0 / levels.costs().get(0))))
                .orElse(plain);
    }

    /** How many of the sample's designs the given rows stand in for. Rows that crowd together count once. */
    int coveredBy(List<Row> rows) {
        List<double[]> plan = hypercube(size(), 0);
        double spacing = plan.stream()
                .mapToDouble(point -> plan.stream()
                        .mapToDouble(other -> UnitCube.squaredDistance(point, other))
                        .sorted()
                        .toArray()[1])
                .average()
                .orElseThrow();
        List<double[]> apart = new ArrayList<>();
        for (int i = 0; i < rows.size() && apart.size() < plan.size(); i++) {
            double[] point = rows.get(i).point();
            if (apart.stream().allMatch(other -> UnitCube.squaredDistance(point, other) > spacing / 4)) {
                apart.add(point);
            }
        }
        return apart.size();
    }

    /** Takes the design at a place in the series; empty if the space has no new one. */
    Optional<Design> take(int index, UniformRandomProvider random) {
        int size = Math.max(size(), setup.batch().orElse(1));
        int levels = setup.problem()
                .fidelity()
                .map(fidelity -> fidelity.costs().size())
                .orElse(1);
        int place = index % size;
        boolean nested = place < EACH_FINER_LEVEL * levels;
        int skipped = EACH_FINER_LEVEL * (levels - 1);
        double[] point = hypercube(size - skipped, index / size).get(nested ? place / levels : place - skipped);
        return region.scatter(point, random)
                .map(inside -> atLevel(inside, nested ? levels - 1 - place % levels : 0))
                .flatMap(inside -> fresh.takeNear(inside, random))
                .or(() -> fresh.takeAny(random));
    }

    private double[] atLevel(double[] point, int level) {
        setup.problem()
                .fidelity()
                .ifPresent(levels -> point[levels.variable()] =
                        (level + 0.5) / levels.costs().size());
        return point;
    }

    private List<double[]> hypercube(int size, int number) {
        return LatinHypercube.sample(size, dimensions, RandomStreams.of(setup.seed(), 1, number));
    }
}
