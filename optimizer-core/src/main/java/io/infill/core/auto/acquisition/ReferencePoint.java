package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.tuning.Tuning;

/**
 * Stands in for the reference point, which a method is not told. Volume counts in full up to a point just behind the
 * front, and a little up to one behind all values seen, so that a distant piece of the front is still worth finding.
 *
 * @param floor a value that an objective most likely cannot go below, such as a penalty's zero; or minus infinity
 */
public record ReferencePoint(double[] floor, double[] near, double[] far) {

    /** So many designs with the same best value of a simulated objective suggest a floor, which a smooth model overshoots. */
    private static final int TIES = 3;

    public static ReferencePoint of(RankedRows ranking) {
        double[] corner = ranking.corner();
        ReferencePoint reference =
                new ReferencePoint(new double[corner.length], new double[corner.length], new double[corner.length]);
        for (int j = 0; j < corner.length; j++) {
            int objective = j;

            double[] values = ranking.ranked().stream()
                    .mapToDouble(row -> ranking.scale().scaled(objective, row.values()[objective]))
                    .sorted()
                    .toArray();
            double worst = values[values.length - 1];
            boolean tied = values.length > TIES && values[TIES - 1] - values[0] < 1e-9 && worst - values[0] > 1e-9;
            reference.floor[j] = tied
                            && !ranking.data()
                                    .problem()
                                    .formulas()
                                    .get(j)
                                    .outputs()
                                    .isEmpty()
                    ? values[0]
                    : Double.NEGATIVE_INFINITY;
            reference.near[j] = Math.min(corner[j], 1 + Tuning.MARGIN);
            reference.far[j] = Math.min(corner[j], 1 + Math.max(1, worst));
        }
        return reference;
    }

    /** The usual reference point alone. */
    public ReferencePoint nearOnly() {
        return new ReferencePoint(floor, near, near);
    }

    /** Writes, for each level of one objective, the expected weighted length by which a value falls short of it. */
    void shortfalls(int objective, double[] levels, double mean, double deviation, double[] out) {
        double precision = 1 / deviation;
        double farWeight = farWeight(objective);
        double atFloor = deviation * Normal.excess((floor[objective] - mean) * precision);
        double atNear = deviation * Normal.excess((near[objective] - mean) * precision);
        for (int i = 0; i < levels.length; i++) {
            double length = deviation * Normal.excess((levels[i] - mean) * precision);
            double below = length < atFloor ? length : atFloor;
            double beyond = length > atNear ? length - atNear : 0;
            out[i] = Tuning.FLOOR_WEIGHT * below + ((length < atNear ? length : atNear) - below) + farWeight * beyond;
        }
    }

    /** How much volume counts between the two points. */
    double farWeight(int objective) {
        return Math.min(
                Tuning.FAR_WEIGHT,
                Tuning.FAR_LENGTH / Math.max(1, near.length - 1) / (far[objective] - near[objective]));
    }
}
