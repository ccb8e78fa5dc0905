package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.RankedRows;
import io.infill.core.surrogate.Row;
import java.util.Arrays;
import java.util.List;

/**
 * Stands in for the reference point, which a method is not told. Volume counts in full up to a point just behind the
 * front, and a little up to one behind all values seen, so that a distant piece of the front is still worth finding.
 *
 * @param floor a best value that several designs tie at, and that is thus most likely a limit which a smooth model
 *     overshoots; or minus infinity
 */
public record ReferencePoint(double[] floor, double[] near, double[] far) {
    static final double FLOOR_WEIGHT = 0.01;
    private static final double MARGIN = 0.1;
    private static final double MOST_FAR_WEIGHT = 0.3;
    /** The weighted length of the far zone, in ranges of the front. */
    private static final double FAR_LENGTH = 0.5;

    private static final int TIES = 3;

    public static ReferencePoint of(RankedRows ranking, List<Row> rows) {
        double[] corner = ranking.corner();
        ReferencePoint reference =
                new ReferencePoint(new double[corner.length], new double[corner.length], new double[corner.length]);
        for (int j = 0; j < corner.length; j++) {
            int objective = j;
            double[] values = rows.stream()
                    .mapToDouble(row -> ranking.scale().scaled(objective, row.values()[objective]))
                    .sorted()
                    .toArray();
            boolean tied = values.length > TIES
                    && values[TIES - 1] - values[0] < 1e-9
                    && values[values.length - 1] - values[0] > 1e-9;
            reference.floor[j] = tied ? values[0] : Double.NEGATIVE_INFINITY;
            reference.near[j] = Math.min(corner[j], 1 + MARGIN);
            reference.far[j] = Math.min(corner[j], 1 + Math.max(1, values[values.length - 1]));
        }
        return reference;
    }

    /** The usual reference point alone. */
    public ReferencePoint nearOnly() {
        double[] none = new double[near.length];
        Arrays.fill(none, Double.NEGATIVE_INFINITY);
        return new ReferencePoint(none, near, near);
    }

    /** Writes, for each level of one objective, the expected weighted length by which a value falls short of it. */
    void shortfalls(int objective, double[] levels, double mean, double deviation, double[] out) {
        double precision = 1 / deviation;
        double farWeight = Math.min(
                MOST_FAR_WEIGHT, FAR_LENGTH / Math.max(1, near.length - 1) / (far[objective] - near[objective]));
        double atFloor = deviation * Normal.excess((floor[objective] - mean) * precision);
        double atNear = deviation * Normal.excess((near[objective] - mean) * precision);
        for (int i = 0; i < levels.length; i++) {
            double length = deviation * Normal.excess((levels[i] - mean) * precision);
            double below = length < atFloor ? length : atFloor;
            double beyond = length > atNear ? length - atNear : 0;
            out[i] = FLOOR_WEIGHT * below + ((length < atNear ? length : atNear) - below) + farWeight * beyond;
        }
    }
}
