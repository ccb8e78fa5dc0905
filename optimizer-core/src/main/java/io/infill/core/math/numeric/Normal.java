package io.infill.core.math.numeric;

import org.hipparchus.special.Erf;

/** The standard normal distribution, from tables, since a search needs millions of its values. */
public final class Normal {
    private static final double EDGE = 6;
    private static final int STEPS_A_UNIT = 32;
    private static final int CELLS = (int) (2 * EDGE * STEPS_A_UNIT);
    private static final double LOG_ROOT_TWO_PI = 0.5 * StrictMath.log(2 * Math.PI);
    private static final double[] DENSITY = new double[CELLS + 1];
    private static final double[] CUMULATIVE = new double[CELLS + 1];
    private static final double[] EXCESS = new double[CELLS + 1];

    static {
        for (int i = 0; i <= CELLS; i++) {
            double z = (double) i / STEPS_A_UNIT - EDGE;
            DENSITY[i] = StrictMath.exp(logDensity(z));
            CUMULATIVE[i] = Erf.erfc(-z / Math.sqrt(2)) / 2;
            EXCESS[i] = z * CUMULATIVE[i] + DENSITY[i];
        }
    }

    private Normal() {}

    public static double logDensity(double z) {
        return -z * z / 2 - LOG_ROOT_TWO_PI;
    }

    /** P(Z ≤ z); below -6 it falls as a power, so that a search still finds a slope there. */
    public static double cumulative(double z) {
        if (z >= EDGE) {
            return 1;
        }
        return z > -EDGE ? interpolate(CUMULATIVE, DENSITY, z) : tail(CUMULATIVE, DENSITY, z);
    }

    /** The inverse of {@link #cumulative}. */
    public static double quantile(double share) {
        return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    /** E[max(0, z − Z)], with the same kind of tail. */
    public static double excess(double z) {
        if (z >= EDGE) {
            return z;
        }
        return z > -EDGE ? interpolate(EXCESS, CUMULATIVE, z) : tail(EXCESS, CUMULATIVE, z);
    }

    /** log P(Z ≤ z), with the true tail. */
    public static double logCumulative(double z) {
        if (z > -EDGE) {
            return StrictMath.log(cumulative(z));
        }
        double inverse = 1 / (z * z);
        return logDensity(z) + StrictMath.log((1 - inverse * (1 - inverse * (3 - 15 * inverse))) / -z);
    }

    /** The slope of {@link #logCumulative}: the inverse Mills ratio. */
    public static double hazard(double z) {
        return StrictMath.exp(logDensity(z) - logCumulative(z));
    }

    /** A cubic through two table entries with their slopes. */
    private static double interpolate(double[] values, double[] slopes, double z) {
        double position = (z + EDGE) * STEPS_A_UNIT;
        int i = Math.min(CELLS - 1, (int) position);
        double t = position - i;
        double rise = values[i + 1] - values[i];
        double left = slopes[i] / STEPS_A_UNIT;
        double right = slopes[i + 1] / STEPS_A_UNIT;
        return values[i] + t * (left + t * (3 * rise - 2 * left - right + t * (left + right - 2 * rise)));
    }

    private static double tail(double[] values, double[] slopes, double z) {
        double q = 1 / (1 - (z + EDGE) * (slopes[0] / values[0] / 4));
        return values[0] * (q * q) * (q * q);
    }
}
