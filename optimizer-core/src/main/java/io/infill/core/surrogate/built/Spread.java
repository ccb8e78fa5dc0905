package io.infill.core.surrogate.built;

import io.infill.core.api.Design;
import io.infill.core.api.Scatter;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.numeric.Normal;
import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;
import java.util.function.Function;

/**
 * How some functions vary over a design's built parts, to second order in each tolerance. It takes two more values for
 * each: the three-point Gauss-Hermite rule, one variable at a time (Rahman and Xu, Probabilistic Engineering Mechanics
 * 19, 2004).
 */
public final class Spread {
    /** In standard deviations. */
    public static final double NODE = Math.sqrt(3);

    private final Function<double[], double[]> byErrors;
    private final double[] centre;

    /** By function and tolerance, for errors in standard deviations: the slope, and half the second derivative. */
    private final double[][] slopes;

    private final double[][] bends;

    public Spread(Scatter scatter, SearchSpace space, Design design, Function<Design, double[]> functions) {
        byErrors = errors -> functions.apply(scatter.built(space, design, errors));
        int sources = scatter.sources().size();
        centre = functions.apply(design);
        slopes = new double[centre.length][sources];
        bends = new double[centre.length][sources];
        for (int k = 0; k < (centre.length == 0 ? 0 : sources); k++) {
            double[] above = byErrors.apply(along(k, NODE, sources));
            double[] below = byErrors.apply(along(k, -NODE, sources));
            for (int i = 0; i < centre.length; i++) {
                slopes[i][k] = (above[i] - below[i]) / (2 * NODE);
                bends[i][k] = (above[i] + below[i] - 2 * centre[i]) / (2 * NODE * NODE);
            }
        }
    }

    /** Errors in one tolerance alone. */
    public static double[] along(int source, double error, int sources) {
        double[] errors = new double[sources];
        errors[source] = error;
        return errors;
    }

    public int functions() {
        return centre.length;
    }

    /** At the design itself. */
    public double nominal(int function) {
        return centre[function];
    }

    public double mean(int function) {
        return centre[function] + Arrays.stream(bends[function]).sum();
    }

    public double deviation(int function) {
        return Math.sqrt(Arrays.stream(variances(function)).sum());
    }

    /** What each tolerance adds to the variance. */
    public double[] variances(int function) {
        double[] variances = new double[slopes[function].length];
        Arrays.setAll(
                variances,
                k -> slopes[function][k] * slopes[function][k] + 2 * bends[function][k] * bends[function][k]);
        return variances;
    }

    /** The share of parts in which the function is above zero, if it were normal. */
    public double chanceAboveZero(int function) {
        double deviation = deviation(function);
        return deviation > 0 ? Normal.cumulative(mean(function) / deviation) : mean(function) <= 0 ? 0 : 1;
    }

    /** The errors of a given length that raise the function most, to first order; all zero if none does. */
    public double[] worstErrors(int function, double length) {
        double[] slope = slopes[function];
        double size = Math.sqrt(Vectors.dot(slope, slope, 0, slope.length));
        return Arrays.stream(slope)
                .map(part -> size > 0 ? length * part / size : 0)
                .toArray();
    }

    /**
     * The value that only a share of the parts exceeds. It is read at the most probable point of failure, as in the
     * performance measure approach (Tu, Choi and Park, Journal of Mechanical Design 121, 1999), plus what the curvature
     * in the other directions adds.
     */
    public double exceededBy(int function, double share) {
        double z = Normal.quantile(1 - share);
        double[] errors = worstErrors(function, z);
        double across = 0;
        double variance = 0;
        for (int k = 0; k < errors.length; k++) {
            double bend = bends[function][k] * (z == 0 ? 1 : 1 - errors[k] * errors[k] / (z * z));
            across += bend;
            variance += 2 * bend * bend;
        }
        double rise = byErrors.apply(errors)[function] - centre[function];
        return centre[function] + across + Math.sqrt(Math.max(0, rise) * rise + z * z * variance);
    }
}
