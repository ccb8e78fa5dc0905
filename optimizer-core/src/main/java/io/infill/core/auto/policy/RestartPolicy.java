package io.infill.core.auto.policy;

import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.tuning.Tuning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Once a search has converged, so that a pick would all but repeat an earlier design, looks far from all of them. */
record RestartPolicy(SearchPolicy search, Beliefs beliefs) implements Policy {

    private static final int RECENT = 200;

    @Override
    public Optional<Pick> next(Spending spending) {
        return search.next(spending)
                .map(pick -> pick.worth() < StrictMath.log(Tuning.NO_GAIN) ? restarted(pick) : pick);
    }

    private Pick restarted(Pick pick) {
        List<Row> rows = beliefs.ranking().data().rows();
        List<double[]> points = Stream.concat(
                        Subsets.last(rows, RECENT).stream().map(Row::point), beliefs.awaited().stream())
                .toList();
        // The designs of a long job crowd rightly.
        double near = Math.min(Tuning.CROWDED_DISTANCE, 0.1 / rows.size());
        boolean crowded = isWithin(near, beliefs.surrogate().problem().space().toUnit(pick.design()), points)
                && IntStream.range(0, points.size())
                                .filter(i -> isWithin(near, points.get(i), points.subList(0, i)))
                                .count()
                        > Tuning.CROWDED_SHARE * points.size();
        return crowded
                ? search.anywhere(point -> !isWithin(10 * Tuning.CROWDED_DISTANCE, point, points))
                        .orElse(pick)
                : pick;
    }

    private static boolean isWithin(double distance, double[] point, List<double[]> others) {
        return others.stream().anyMatch(other -> UnitCube.squaredDistance(point, other) < distance * distance);
    }
}
