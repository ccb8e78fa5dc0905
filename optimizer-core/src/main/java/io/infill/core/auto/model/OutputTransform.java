package io.infill.core.auto.model;

import java.util.Arrays;

/** The ways of seeing an output that compete to model it. */
public enum OutputTransform {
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

    private static final double OWN_SIZES = 10;

    Warp warp(double[] values, RobustScale spread, boolean constraint) {
        double origin = constraint ? 0 : Arrays.stream(values).min().orElseThrow();
        double[] gaps = Arrays.stream(values)
                .map(value -> Math.abs(value - origin))
                .sorted()
                .toArray();
        if (this != LOGARITHMIC) {
            double span = Math.max(spread.width(), gaps[gaps.length - 1]);
            return new Warp(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, origin, span);
        }
        // An output that grows exponentially has a spread that dwarfs its good values, so their own size counts too.
        double own = constraint ? spread.width() : Math.max(OWN_SIZES * Math.abs(origin), 1e-6 * spread.width());
        double least = Math.min(LEAST_KNEE * spread.width(), own);
        // Rows that tie at the best value would draw the knee to themselves.
        double[] apart =
                Arrays.stream(gaps).filter(gap -> gap > 1e-9 * spread.width()).toArray();
        double unit = apart.length == 0 ? least : Math.max(least, apart[(int) (KNEE * apart.length)]);
        return new Warp(constraint ? 0 : Double.NEGATIVE_INFINITY, origin, origin, unit);
    }
}
