package io.infill.core.api;

import java.util.List;

/** One dimension of a design. Every kind holds its value as a double and maps it to and from [0, 1]. */
public sealed interface Variable {
    String name();

    /** The value's position in [0, 1]. A discrete value sits in the middle of its cell. */
    double toUnit(double value);

    /** The allowed value at a position, which is clamped to [0, 1]. */
    double fromUnit(double unit);

    /** How many values there are; infinite for a real variable. */
    double levels();

    /** A real number in [min, max], spread evenly or by its logarithm. */
    record Real(String name, double min, double max, boolean log) implements Variable {
        @Override
        public double toUnit(double value) {
            return position(value, min, max, log);
        }

        @Override
        public double fromUnit(double unit) {
            // Adding zero turns -0.0 into 0.0, so that equal designs compare equal.
            return unit >= 1 ? max : clamp(valueAt(unit, min, max, log), min, max) + 0.0;
        }

        @Override
        public double levels() {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** A whole number in [min, max]. */
    record Whole(String name, long min, long max, boolean log) implements Variable {
        @Override
        public double toUnit(double value) {
            return position(value, min - 0.5, max + 0.5, log);
        }

        @Override
        public double fromUnit(double unit) {
            long nearest = Math.round(valueAt(unit, min - 0.5, max + 0.5, log));
            return (double) Math.max(min, Math.min(max, nearest));
        }

        @Override
        public double levels() {
            return (double) (max - min + 1);
        }
    }

    /** One of several unordered labels. Its value is the label's index. */
    record Choice(String name, List<String> labels) implements Variable {
        public Choice {
            labels = List.copyOf(labels);
        }

        @Override
        public double toUnit(double value) {
            return (value + 0.5) / labels.size();
        }

        @Override
        public double fromUnit(double unit) {
            return clamp(Math.floor(unit * labels.size()), 0, labels.size() - 1);
        }

        @Override
        public double levels() {
            return labels.size();
        }
    }

    private static double position(double value, double min, double max, boolean log) {
        return log ? StrictMath.log(value / min) / StrictMath.log(max / min) : (value - min) / (max - min);
    }

    private static double valueAt(double unit, double min, double max, boolean log) {
        return log ? min * StrictMath.pow(max / min, unit) : min + unit * (max - min);
    }

    private static double clamp(double value, double min, double max) {
        return Math.max(min, Math.min(max, value));
    }
}
