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

    /** The value at an index below {@link #levels}, counted from the first or lowest. */
    double level(long index);

    /** Whether neighbouring values are alike, which labels are not. */
    default boolean ordered() {
        return true;
    }

    /**
     * A real number in [min, max], spread evenly or by its logarithm. It is proposed with 12 significant digits, so that it fits a solver's 20 columns.
     *
     * @param step the distance between its values, counted from min; or 0 for any value
     */
    record Real(String name, double min, double max, boolean log, double step) implements Variable {
        public Real(String name, double min, double max, boolean log) {
            this(name, min, max, log, 0);
        }

        @Override
        public double toUnit(double value) {
            return position(value, lowerEdge(), upperEdge(), log);
        }

        @Override
        public double fromUnit(double unit) {
            if (step > 0) {
                double index = Math.rint((valueAt(unit, lowerEdge(), upperEdge(), log) - min) / step);
                return level((long) clamp(index, 0, levels() - 1));
            }
            return unit >= 1 ? max : unit <= 0 ? min + 0.0 : rounded(valueAt(unit, min, max, log));
        }

        @Override
        public double levels() {
            return step > 0 ? Math.floor((max - min) / step + 1e-9) + 1 : Double.POSITIVE_INFINITY;
        }

        @Override
        public double level(long index) {
            return Math.min(max, Decimals.steps(min, index, step));
        }

        double rounded(double value) {
            // A range that is tiny beside its place needs every digit.
            boolean narrow = max - min < 1e-6 * Math.abs(max);
            // Adding zero turns -0.0 into 0.0, so that equal designs compare equal.
            return clamp(narrow ? value : Decimals.rounded(value), min, max) + 0.0;
        }

        private double lowerEdge() {
            return log ? Math.max(min - step / 2, min / 2) : min - step / 2;
        }

        private double upperEdge() {
            return step > 0 ? min + (levels() - 0.5) * step : max;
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

        @Override
        public double level(long index) {
            return (double) (min + index);
        }
    }

    /**
     * One of several labels. Its value is the label's index.
     *
     * @param numbers what the labels stand for, rising; or none, and then they have no order
     */
    record Choice(String name, List<String> labels, List<Double> numbers) implements Variable {
        public Choice {
            labels = List.copyOf(labels);
            numbers = List.copyOf(numbers);
        }

        public Choice(String name, List<String> labels) {
            this(name, labels, List.of());
        }

        @Override
        public double level(long index) {
            return (double) index;
        }

        @Override
        public boolean ordered() {
            return !numbers.isEmpty();
        }

        /** The number at an index, which may lie between those of two or more listed numbers, or beyond them. */
        public double number(double entry) {
            int below = (int) Math.max(0, Math.min(numbers.size() - 2, Math.floor(entry)));
            return numbers.get(below) + (entry - below) * (numbers.get(below + 1) - numbers.get(below));
        }

        /** The inverse of {@link #number}. */
        public double entry(double number) {
            int below = 0;
            while (below < numbers.size() - 2 && numbers.get(below + 1) < number) {
                below++;
            }
            return below + (number - numbers.get(below)) / (numbers.get(below + 1) - numbers.get(below));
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
