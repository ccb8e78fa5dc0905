package io.infill.text.expression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A number, or a list of numbers. Nobody may change a list's array. */
public sealed interface Quantity {
    static Quantity of(double value) {
        return new Single(value);
    }

    static Quantity of(double[] values) {
        return new Several(values);
    }

    /** A number counts as a list of one. */
    double[] values();

    /** A number stands for each element of a list. */
    double at(int index);

    record Single(double value) implements Quantity {
        @Override
        public double[] values() {
            return new double[] {value};
        }

        @Override
        public double at(int index) {
            return value;
        }
    }

    record Several(double[] values) implements Quantity {
        @Override
        public double at(int index) {
            return values[index];
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Several list && Arrays.equals(values, list.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }

        @Override
        public String toString() {
            return "a list of " + values.length + (values.length == 1 ? " number" : " numbers");
        }
    }
}
