package io.infill.core.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The value of each variable, in the order of the search space. Designs with equal values are equal. */
public final class Design {
    private final double[] values;

    private Design(double[] values) {
        this.values = values;
    }

    public static Design of(double... values) {
        double[] copy = new double[values.length];
        // Adding zero turns -0.0 into 0.0.
        Arrays.setAll(copy, i -> values[i] + 0.0);
        return new Design(copy);
    }

    public double value(int variable) {
        return values[variable];
    }

    public double[] values() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Design design && Arrays.equals(values, design.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
