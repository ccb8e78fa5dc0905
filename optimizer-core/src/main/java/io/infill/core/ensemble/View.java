package io.infill.core.ensemble;

import java.util.Arrays;

/** The ways of seeing an output that compete to model it. */
public enum View {
    /** The values as they are. */
    PLAIN,
    /** The logarithm of the distance from the best value, or from zero for a constraint. */
    LOGARITHMIC,
    /** The values as they are, without a few far outliers. */
    TRIMMED;

    /** The logarithm sets in at this quantile of the distances. */
    private static final double KNEE = 0.25;
    /** Were the knee to follow a crowd of converged rows, the model would see nothing beyond them. */
    private static final double LEAST_KNEE = 0.1;

    Warp warp(double[] values, Spread spread, boolean constraint) {
        double origin = constraint ? 0 : Arrays.stream(values).min().orElseThrow();
        double[] gaps = Arrays.stream(values)
                .map(value -> Math.abs(value - origin))
                .sorted()
                .toArray();
        double least = Math.max(LEAST_KNEE * spread.width(), 1e-15 * gaps[gaps.length - 1]);
        if (this != LOGARITHMIC) {
            return new Warp(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, origin, least);
        }
        // Rows that tie at the best value would draw the knee to themselves.
        double[] apart = Arrays.stream(gaps)
                .filter(gap -> gap > 1e-9 * gaps[gaps.length - 1])
                .toArray();
        double unit = apart.length == 0 ? least : Math.max(least, apart[(int) (KNEE * apart.length)]);
        return new Warp(constraint ? 0 : Double.NEGATIVE_INFINITY, origin, origin, unit);
    }
}
