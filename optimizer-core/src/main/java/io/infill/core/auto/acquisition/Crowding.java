package io.infill.core.auto.acquisition;

import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.Row;
import io.infill.core.surrogate.Subsets;
import java.util.ArrayList;
import java.util.List;

/** Tells when a search has converged, so that a pick would all but repeat an earlier design, for next to no gain. */
final class Crowding {
    private static final int RECENT = 200;
    private static final double NEAR = 0.003;
    private static final double REMOTE = 0.03;

    /** As a logarithm, in ranges of the front. */
    private static final double NO_GAIN = -9;

    /** So many such designs in a hundred still refine an optimum. */
    private static final double ALLOWED_SHARE = 0.08;

    private final List<double[]> points = new ArrayList<>();

    /** The designs of a long job crowd rightly. */
    private final double near;

    private int crowded;

    Crowding(List<Row> rows) {
        near = Math.min(NEAR, 0.1 / rows.size());
        Subsets.last(rows, RECENT).forEach(row -> add(row.point()));
    }

    void add(double[] point) {
        crowded += isWithin(near, point) ? 1 : 0;
        points.add(point);
    }

    boolean rejects(PoolSearch.Entry pick) {
        return pick.worth() < NO_GAIN && crowded > ALLOWED_SHARE * points.size() && isWithin(near, pick.point());
    }

    boolean isRemote(double[] point) {
        return !isWithin(REMOTE, point);
    }

    private boolean isWithin(double distance, double[] point) {
        return points.stream().anyMatch(other -> UnitCube.squaredDistance(point, other) < distance * distance);
    }
}
