package io.infill.core.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves a design onto the equalities by affine scaling (Dikin, 1967): each variable gives way in proportion to its room,
 * so shares that sum to more than one are simply divided by their sum. Discrete variables are then rounded one by
 * one, and the others make up for each.
 */
final class EqualityProjection {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_STEPS = 30;

    private final SearchSpace space;
    private final double[] values;
    private final boolean[] fixed;
    private final double[] numbers;
    private final double[] lower;
    private final double[] upper;

    /** The length of each variable's column of coefficients. */
    private final double[] leverage;

    EqualityProjection(SearchSpace space, double[] values, boolean[] fixed) {
        this.space = space;
        this.values = values;
        this.fixed = fixed;
        int n = values.length;
        numbers = numbers(space, values);
        lower = new double[n];
        upper = new double[n];
        leverage = new double[n];
        for (int j = 0; j < n; j++) {
            Variable variable = space.variables().get(j);
            lower[j] = number(variable, variable.fromUnit(0));
            upper[j] = number(variable, variable.fromUnit(1));
            for (SearchSpace.Equality equality : space.equalities()) {
                leverage[j] += Math.abs(equality.coefficients()[j]);
            }
            fixed[j] |= leverage[j] == 0;
        }
    }

    static boolean met(SearchSpace space, double[] values) {
        return met(space, numbers(space, values), TOLERANCE);
    }

    /** Changes the values in place. They stay allowed ones, even where the equalities cannot be met. */
    void apply() {
        project();
        for (int j = 0; j < values.length; j++) {
            Variable variable = space.variables().get(j);
            if (!fixed[j] && Double.isFinite(variable.levels())) {
                values[j] = nearest(variable, numbers[j]);
                numbers[j] = number(variable, values[j]);
                fixed[j] = true;
                project();
            }
        }
        for (int j = 0; j < values.length; j++) {
            if (!fixed[j] && space.variables().get(j) instanceof Variable.Real real) {
                values[j] = real.rounded(numbers[j]);
            }
        }
    }

    private void project() {
        double[] weights = new double[numbers.length];
        for (int step = 0; step < MOST_STEPS && !met(space, numbers, 1e-14); step++) {
            Arrays.setAll(weights, j -> fixed[j] ? 0 : (upper[j] - lower[j]) / leverage[j]);
            double[] direction = correction(weights);
            Arrays.setAll(weights, j -> fixed[j] ? 0 : room(j, direction[j]) / leverage[j]);
            double[] correction = correction(weights);
            double[] before = numbers.clone();
            Arrays.setAll(numbers, j -> Math.max(lower[j], Math.min(upper[j], numbers[j] + correction[j])));
            if (Arrays.equals(before, numbers)) {
                return;
            }
        }
    }

    private double room(int variable, double direction) {
        return direction > 0 ? upper[variable] - numbers[variable] : numbers[variable] - lower[variable];
    }

    /** The shortest move onto the equalities in a weighted norm, by Gram-Schmidt, which skips those that repeat others. */
    private double[] correction(double[] weights) {
        double[] move = new double[numbers.length];
        List<double[]> basis = new ArrayList<>();
        for (SearchSpace.Equality equality : space.equalities()) {
            double[] row = equality.coefficients().clone();
            double length = product(row, row, weights);
            for (double[] earlier : basis) {
                double share = product(row, earlier, weights) / product(earlier, earlier, weights);
                Arrays.setAll(row, j -> row[j] - share * earlier[j]);
            }
            double left = product(row, row, weights);
            if (left > 1e-20 * length) {
                double gap = equality.total()
                        - IntStream.range(0, row.length)
                                .mapToDouble(j -> equality.coefficients()[j] * (numbers[j] + move[j]))
                                .sum();
                Arrays.setAll(move, j -> move[j] + weights[j] * row[j] * gap / left);
                basis.add(row);
            }
        }
        return move;
    }

    private static double product(double[] a, double[] b, double[] weights) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j] * weights[j];
        }
        return sum;
    }

    private static boolean met(SearchSpace space, double[] numbers, double tolerance) {
        for (SearchSpace.Equality equality : space.equalities()) {
            double gap = equality.total();
            double size = Math.abs(gap);
            for (int j = 0; j < numbers.length; j++) {
                gap -= equality.coefficients()[j] * numbers[j];
                size = Math.max(size, Math.abs(equality.coefficients()[j] * numbers[j]));
            }
            if (!(Math.abs(gap) <= tolerance * size)) {
                return false;
            }
        }
        return true;
    }

    private static double[] numbers(SearchSpace space, double[] values) {
        double[] numbers = new double[values.length];
        Arrays.setAll(numbers, j -> number(space.variables().get(j), values[j]));
        return numbers;
    }

    private static double number(Variable variable, double value) {
        return variable instanceof Variable.Choice choice && choice.ordered()
                ? choice.numbers().get((int) value)
                : value;
    }

    private static double nearest(Variable variable, double number) {
        if (variable instanceof Variable.Choice choice) {
            return IntStream.range(0, choice.labels().size())
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(number(choice, i) - number)))
                    .orElseThrow();
        }
        return variable.fromUnit(variable.toUnit(number));
    }
}
