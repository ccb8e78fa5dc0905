package io.infill.core.ensemble;

import java.util.Arrays;

/** The transforms of an output that compete to model it. */
public enum View {
    /** The values as they are, but for far outliers. */
    PLAIN,
    /** The logarithm of the distance from the best value, or from zero for a constraint. */
    LOGARITHMIC;

    private static final double FENCE = 30;
    private static final double KNEE = 0.25;

    Warp warp(double[] values, Spread spread, boolean constraint) {
        if (this == PLAIN) {
            double high = spread.centre() + FENCE * spread.width();
            return new Warp(Double.NEGATIVE_INFINITY, high, spread.centre(), spread.width());
        }
        double origin = constraint ? 0 : Arrays.stream(values).min().orElseThrow();
        double[] gaps = Arrays.stream(values)
                .map(value -> Math.abs(value - origin))
                .filter(gap -> gap > 1e-9 * spread.width())
                .sorted()
                .toArray();
        double unit = gaps.length == 0 ? spread.width() : gaps[(int) (KNEE * gaps.length)];
        return new Warp(constraint ? 0 : Double.NEGATIVE_INFINITY, origin, origin, unit);
    }
}
