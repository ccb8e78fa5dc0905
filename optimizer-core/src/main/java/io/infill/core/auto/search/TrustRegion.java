package io.infill.core.auto.search;

import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import java.util.Arrays;

/** The box that a search keeps to. It does not limit labels or coarse whole numbers. */
public record TrustRegion(SearchSpace space, double[] lower, double[] upper) {
    private static final double FEW_LEVELS = 16;

    /** The part of this box that is near a point. */
    TrustRegion around(double[] centre, double radius) {
        double[] from = lower.clone();
        double[] to = upper.clone();
        for (int j = 0; j < from.length; j++) {
            if (isFine(j)) {
                from[j] = Math.max(lower[j], Math.min(upper[j], centre[j] - radius));
                to[j] = Math.min(upper[j], Math.max(lower[j], centre[j] + radius));
            }
        }
        return new TrustRegion(space, from, to);
    }

    /** Whether a variable has an order, and enough values to pass for a real one. */
    boolean isFine(int variable) {
        Variable kind = space.variables().get(variable);
        return kind.ordered() && kind.levels() > FEW_LEVELS;
    }

    public double[] clamp(double[] point) {
        double[] clamped = new double[point.length];
        Arrays.setAll(clamped, j -> Math.max(lower[j], Math.min(upper[j], point[j])));
        return clamped;
    }
}
