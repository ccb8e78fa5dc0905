package io.infill.core.auto;

import io.infill.core.ensemble.Row;
import io.infill.core.ensemble.Standings;
import io.infill.core.gp.Normal;
import java.util.Arrays;
import java.util.List;

/**
 * Stands in for the reference point, which a method is not told. Volume counts in full up to a point just behind the
 * front, and a little up to one behind all values seen, so that a distant piece of the front is still worth finding.
 */
record Horizon(double[] near, double[] far) {
    private static final double MARGIN = 0.1;
    private static final double FAR_WEIGHT = 0.15;
    private static final double FARTHEST = 10;

    static Horizon of(Standings standings, List<Row> rows) {
        double[] corner = standings.corner();
        double[] near = new double[corner.length];
        double[] far = new double[corner.length];
        Arrays.setAll(near, j -> Math.min(corner[j], 1 + MARGIN));
        Arrays.setAll(far, j -> {
            double worst =
                    rows.stream().mapToDouble(row -> row.values()[j]).max().orElseThrow();
            return Math.min(
                    corner[j],
                    1 + Math.min(FARTHEST, Math.max(1, standings.frame().scaled(j, worst))));
        });
        return new Horizon(near, far);
    }

    /** Writes, for each level of one objective, the expected weighted length by which a value falls short of it. */
    void shortfalls(int objective, double[] levels, double mean, double deviation, double[] out) {
        double precision = 1 / deviation;
        double atNear = deviation * Normal.excess((near[objective] - mean) * precision);
        for (int i = 0; i < levels.length; i++) {
            double length = deviation * Normal.excess((levels[i] - mean) * precision);
            out[i] = length <= atNear ? length : atNear + FAR_WEIGHT * (length - atNear);
        }
    }
}
