package io.infill.core.published.decomposition;

/** Turns objectives into the one value that a weight vector's subproblem minimises. */
public interface Scalarizer {
    /** A zero weight would let a subproblem settle for a dominated point. */
    double LEAST_WEIGHT = 1e-6;

    /** @param offsets the objectives as measured from the ideal point */
    double value(double[] offsets, double[] weight);

    /** The largest weighted offset, plus {@code augmentation} times their plain sum. */
    static Scalarizer tchebycheff(double augmentation) {
        return (offsets, weight) -> {
            double largest = 0;
            double sum = 0;
            for (int i = 0; i < weight.length; i++) {
                double offset = Math.abs(offsets[i]);
                largest = Math.max(largest, Math.max(weight[i], LEAST_WEIGHT) * offset);
                sum += offset;
            }
            return largest + augmentation * sum;
        };
    }

    /** Penalty boundary intersection: the distance along the weight vector, plus {@code penalty} times that from it. */
    static Scalarizer boundaryIntersection(double penalty) {
        return (offsets, weight) -> {
            double product = 0;
            double weightSquared = 0;
            double offsetSquared = 0;
            for (int i = 0; i < weight.length; i++) {
                product += offsets[i] * weight[i];
                weightSquared += weight[i] * weight[i];
                offsetSquared += offsets[i] * offsets[i];
            }
            double alongSquared = product * product / weightSquared;
            return Math.sqrt(alongSquared) + penalty * Math.sqrt(Math.abs(offsetSquared - alongSquared));
        };
    }
}
