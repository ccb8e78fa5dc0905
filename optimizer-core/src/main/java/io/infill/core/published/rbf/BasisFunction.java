package io.infill.core.published.rbf;

import io.infill.core.math.numeric.Vectors;

/** A basis function of the distance r from a centre, some with a width σ. */
public enum BasisFunction {
    CUBIC,
    THIN_PLATE,
    GAUSSIAN,
    MULTIQUADRIC,
    INVERSE_MULTIQUADRIC;

    boolean hasWidth() {
        return this != CUBIC && this != THIN_PLATE;
    }

    /** Fills {@code values} from r² and σ². Each kernel has a loop of its own, which the JIT can vectorise. */
    void apply(double[] squaredDistances, double[] squaredWidths, double[] values) {
        int count = values.length;
        switch (this) {
            case CUBIC -> {
                for (int i = 0; i < count; i++) {
                    values[i] = squaredDistances[i] * Math.sqrt(squaredDistances[i]);
                }
            }
            case THIN_PLATE -> {
                for (int i = 0; i < count; i++) {
                    values[i] = squaredDistances[i] * Math.log(squaredDistances[i] + Double.MIN_NORMAL) / 2;
                }
            }
            case GAUSSIAN -> {
                for (int i = 0; i < count; i++) {
                    values[i] = squaredDistances[i] / (2 * squaredWidths[i]);
                }
                Vectors.decay(values.clone(), values, 0, count);
            }
            case MULTIQUADRIC -> {
                for (int i = 0; i < count; i++) {
                    values[i] = Math.sqrt(squaredDistances[i] + squaredWidths[i]);
                }
            }
            case INVERSE_MULTIQUADRIC -> {
                for (int i = 0; i < count; i++) {
                    values[i] = 1 / Math.sqrt(squaredDistances[i] + squaredWidths[i]);
                }
            }
        }
    }
}
