package io.infill.core.surrogate.gp;

/** How a kernel sees one variable. */
public sealed interface Axis {
    /**
     * A number, on a scale that is learnt.
     *
     * @param logRatio the warp that makes the scale logarithmic; 0 if there is none
     * @param positions where on [0, 1] the values of a list lie; none if they are evenly spread
     */
    record Ordered(double logRatio, double[] positions) implements Axis {
        /** Maps the unit interval, in which a list's values have equal cells, to their positions. */
        double position(double unit) {
            if (positions.length == 0) {
                return unit;
            }
            int left = leftOf(unit);
            return positions[left] + (unit - (left + 0.5) / positions.length) * slope(unit);
        }

        double slope(double unit) {
            return positions.length == 0
                    ? 1
                    : (positions[leftOf(unit) + 1] - positions[leftOf(unit)]) * positions.length;
        }

        private int leftOf(double unit) {
            return (int) Math.max(0, Math.min(positions.length - 2, unit * positions.length - 0.5));
        }
    }

    /** Labels, of which only equality counts. */
    record Labels() implements Axis {}

    /** The variable that names a level of fidelity, which a {@link Site} gives as its source instead. */
    record Unused() implements Axis {}
}
