package io.infill.core.auto.acquisition;

import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import java.util.Arrays;

/** The neighbourhood of a good design that a search keeps to. It does not limit labels or coarse whole numbers. */
record TrustRegion(SearchSpace space, double[] centre, double radius) {
    private static final double FEW_LEVELS = 16;

    /** Whether a variable has an order, and enough values to pass for a real one. */
    boolean isFine(int variable) {
        Variable kind = space.variables().get(variable);
        return kind.ordered() && kind.levels() > FEW_LEVELS;
    }

    double lower(int variable) {
        return Math.max(0, centre[variable] - radius);
    }

    double upper(int variable) {
        return Math.min(1, centre[variable] + radius);
    }

    double[] clamp(double[] point) {
        double[] clamped = new double[point.length];
        Arrays.setAll(clamped, j -> isFine(j) ? Math.max(lower(j), Math.min(upper(j), point[j])) : point[j]);
        return clamped;
    }
}
