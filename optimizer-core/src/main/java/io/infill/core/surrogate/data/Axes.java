package io.infill.core.surrogate.data;

import io.infill.core.api.Variable;
import io.infill.core.surrogate.gp.Axis;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How a kernel sees each kind of variable. */
final class Axes {

    private Axes() {}

    static Axis of(Variable variable) {
        if (!variable.ordered()) {
            return new Axis.Labels();
        }
        if (variable instanceof Variable.Choice choice) {
            return listed(
                    choice.numbers().stream().mapToDouble(Double::doubleValue).toArray());
        }
        double low = variable.fromUnit(0);
        double high = variable.fromUnit(1);
        // The cube reaches half a step beyond a discrete variable's ends.
        double from = variable.toUnit(low);
        double margin = from * (high - low) / (variable.toUnit(high) - from);
        boolean log = variable instanceof Variable.Real real ? real.log() : ((Variable.Whole) variable).log();
        return new Axis.Ordered(log ? 0 : logRatio(low - margin, high + margin), new double[0]);
    }

    /** A list lies on the scale, plain or logarithmic, on which its gaps are more even. */
    private static Axis listed(double[] numbers) {
        if (numbers.length < 3) {
            return new Axis.Ordered(0, new double[0]);
        }
        double[] plain = positions(numbers);
        double[] logarithmic = numbers[0] > 0
                ? positions(Arrays.stream(numbers).map(StrictMath::log).toArray())
                : plain;
        return unevenness(logarithmic) < unevenness(plain)
                ? new Axis.Ordered(0, logarithmic)
                : new Axis.Ordered(logRatio(numbers[0], numbers[numbers.length - 1]), plain);
    }

    private static double[] positions(double[] rising) {
        return Arrays.stream(rising)
                .map(value -> (value - rising[0]) / (rising[rising.length - 1] - rising[0]))
                .toArray();
    }

    private static double unevenness(double[] positions) {
        return IntStream.range(1, positions.length)
                .mapToDouble(i -> (positions[i] - positions[i - 1]) * (positions[i] - positions[i - 1]))
                .sum();
    }

    private static double logRatio(double low, double high) {
        return low * high > 0 ? StrictMath.log(high / low) : 0;
    }
}
