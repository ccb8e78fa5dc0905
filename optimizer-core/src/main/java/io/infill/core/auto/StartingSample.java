package io.infill.core.auto;

import io.infill.core.api.Design;
import io.infill.core.api.Setup;
import io.infill.core.api.Variable;
import io.infill.core.auto.search.AdmissibleRegion;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.Row;
import io.infill.core.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** An endless series of Latin hypercubes, moved into the admissible region. Only the first is always used. */
final class StartingSample {
    /** The most of the budget that the sample spends at the first level of fidelity. */
    private static final double COARSE_SHARE = 0.125;

    /** With levels of fidelity, the first designs run at every level, and the others at the first. */
    private static final int EACH_FINER_LEVEL = 3;

    /** Designs are drawn towards an origin, to between all and this share of their distance. */
    private static final double NEAREST = 0.15;

    private static final double GOLDEN_RATIO = 0.6180339887;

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

    /** How many designs are sampled before the models choose: enough for a plane, and twice that where they are cheap. */
    int size() {
        return setup.problem()
                .fidelity()
                .map(levels -> {
                    int affordable = (int)
                            (COARSE_SHARE * setup.budget() / levels.costs().get(0));
                    return EACH_FINER_LEVEL * levels.lastLevel()
                            + Math.max(EACH_FINER_LEVEL, Math.min(2 * dimensions + 4, affordable));
                })
                .orElse(Math.min(dimensions + 3, Math.max(4, setup.budget() / 3)));
    }

    /** How many of the sample's designs the given rows stand in for. Rows that crowd together count once. */
    int coveredBy(List<Row> rows) {
        if (rows.isEmpty()) {
            return 0;
        }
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
            if (apart.stream()
                    .allMatch(other -> UnitCube.squaredDistance(point, other)
                            > Tuning.START_REACH * Tuning.START_REACH * spacing / 4)) {
                apart.add(point);
            }
        }
        return apart.size();
    }

    /**
     * A job's first design, if it has limits to meet and the design is not known to break one. A user's own design mostly
     * meets them, often in a small region that a sample of the whole box would miss.
     */
    double[] origin(Dataset data, List<Design> pending) {
        Stream<double[]> feasible = data.usable().stream()
                .filter(row -> row.source() == 0 && data.violation(row) == 0)
                .map(Row::point);
        return Stream.concat(feasible, pending.stream().map(setup.problem().space()::toUnit))
                .filter(point -> setup.problem().constraints() > 0)
                .findFirst()
                .orElse(new double[0]);
    }

    /** Takes the design at a place in the series; empty if the space has no new one. */
    Optional<Design> take(int index, double[] origin, UniformRandomProvider random) {
        int size = Math.max(size(), setup.batch().orElse(1));
        int levels = setup.problem()
                .fidelity()
                .map(fidelity -> fidelity.costs().size())
                .orElse(1);
        int place = index % size;
        boolean nested = place < EACH_FINER_LEVEL * levels;
        int skipped = EACH_FINER_LEVEL * (levels - 1);
        double[] point = hypercube(size - skipped, index / size).get(nested ? place / levels : place - skipped);
        boolean given = origin.length == point.length;
        double reach = given
                ? StrictMath.pow(NEAREST, (index + 1) * GOLDEN_RATIO % 1)
                : index < size() ? Tuning.START_REACH : 1;
        Arrays.setAll(point, j -> {
            Variable variable = setup.problem().space().variables().get(j);
            double centre = given ? origin[j] : 0.5;
            return variable.ordered() && (given || Double.isInfinite(variable.levels()))
                    ? centre + reach * (point[j] - centre)
                    : point[j];
        });
        return region.nearest(point)
                .filter(near -> given)
                .or(() -> region.scatter(point, random))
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
