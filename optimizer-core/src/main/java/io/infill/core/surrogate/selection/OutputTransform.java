package io.infill.core.surrogate.selection;

import io.infill.core.surrogate.Warp;
import io.infill.core.surrogate.data.RobustScale;
import java.util.Arrays;

/** The ways of seeing a column that compete to model it. */
public enum OutputTransform {
    /** The values as they are. */
    PLAIN,
    /** The logarithm of the distance from the best value, or from the limit for a constraint. */
    LOGARITHMIC,
    /** The logarithm of the size of values that share a sign, in which products and powers are sums. */
    PROPORTIONAL,

    /** A least value that several rows share, as a penalty's zero, hides a smooth function that goes on below it. */
    CENSORED,
    /** The same, with the logarithm above that value. */
    CENSORED_LOGARITHMIC;

    /** The logarithm sets in at this quantile of the distances. */
    private static final double KNEE = 0.25;

    /** Were the knee to follow a crowd of converged rows, the model would see nothing beyond them. */
    private static final double LEAST_KNEE = 0.1;

    private static final double OWN_SIZES = 10;

    boolean censors() {
        return this == CENSORED || this == CENSORED_LOGARITHMIC;
    }

    /** @param zero where the column lies when its outputs are zero */
    Warp warp(double[] values, RobustScale scale, boolean constraint, double zero) {
        double origin = this == PROPORTIONAL
                ? zero
                : constraint && !censors() ? 0 : Arrays.stream(values).min().orElseThrow();
        double[] gaps = Arrays.stream(values)
                .map(value -> Math.abs(value - origin))
                .sorted()
                .toArray();
        if (this == PROPORTIONAL) {
            return new Warp(zero, zero, zero, 1e-6 * gaps[0]);
        }
        if (this != LOGARITHMIC && this != CENSORED_LOGARITHMIC) {
            double span = Math.max(scale.width(), gaps[gaps.length - 1]);
            return new Warp(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, origin, span);
        }
        // An output that grows exponentially has a spread that dwarfs its good values, so their own size counts too.
        double own = constraint ? scale.width() : Math.max(OWN_SIZES * Math.abs(origin), 1e-6 * scale.width());
        double least = Math.min(LEAST_KNEE * scale.width(), own);
        // Rows that tie at the best value would draw the knee to themselves.
        double[] apart =
                Arrays.stream(gaps).filter(gap -> gap > 1e-9 * scale.width()).toArray();
        double unit = apart.length == 0 ? least : Math.max(least, apart[(int) (KNEE * apart.length)]);
        return new Warp(constraint ? origin : Double.NEGATIVE_INFINITY, origin, origin, unit);
    }
}
