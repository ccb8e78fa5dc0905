package io.infill.job;

import static io.infill.text.expression.Expression.call;

import io.infill.text.expression.Expression;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.Operator;
import io.infill.text.expression.Quantity;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * What a method's models learn in the place of lists, whose lengths differ between designs. A list that is paired with
 * data has the data's length, and is learnt as a curve. Of any other, the reduced value is learnt.
 */
final class ListFeatures {
    private static final String PREFIX = "_feature.";

    /**
     * @param offset its place among the features' numbers
     * @param length 1 unless it is a curve
     */
    record Feature(String name, Expression formula, int offset, int length, boolean curve) {}

    private record Key(Expression formula, int length) {}

    private final Predicate<String> isOutput;
    private final Map<Key, Feature> features = new LinkedHashMap<>();
    private final List<Expression> goals;
    private final List<Expression> residuals;
    private int size;

    /** @param residuals lists inside the goals that can also be asked for by themselves */
    ListFeatures(List<Expression> goals, List<Expression> residuals, Predicate<String> isOutput) {
        this.isOutput = isOutput;
        this.goals = goals.stream()
                .map(goal -> goal.usesLists() ? number(goal) : goal)
                .toList();
        this.residuals = residuals.stream()
                .map(list -> list(list, ListArithmetic.length(list).orElseThrow()))
                .toList();
    }

    /** The same formulas, reading features where they read lists. */
    List<Expression> goals() {
        return goals;
    }

    List<Expression> residuals() {
        return residuals;
    }

    Collection<Feature> all() {
        return features.values();
    }

    /** NaN for each that cannot be worked out. */
    double[] of(Values values) {
        double[] numbers = new double[size];
        Arrays.fill(numbers, Double.NaN);
        for (Feature feature : features.values()) {
            Quantity value = values.quantity(feature.formula);
            boolean fits =
                    value instanceof Quantity.Single || (feature.curve && value.values().length == feature.length);
            if (fits && Arrays.stream(value.values()).allMatch(Double::isFinite)) {
                for (int i = 0; i < feature.length; i++) {
                    numbers[feature.offset + i] = value.at(i);
                }
            }
        }
        return numbers;
    }

    private Expression number(Expression formula) {
        if (!(formula instanceof Expression.Call call) || call.names().noneMatch(isOutput)) {
            return formula;
        }
        if (call.operator().reduces()) {
            return reduced(call.operator(), call.argument(0));
        }
        return call.is(Operator.INTERPOLATE) ? feature(call, 0) : call.map(this::number);
    }

    private Expression reduced(Operator operator, Expression list) {
        if (list instanceof Expression.Call cases && cases.is(Operator.CASES)) {

            boolean extreme = operator == Operator.LEAST || operator == Operator.GREATEST;
            return call(operator, cases.map(one -> extreme ? reduced(operator, one) : number(one)));
        }
        OptionalInt length = ListArithmetic.length(list);
        if (length.isPresent() || !mayBeList(list)) {
            return call(operator, length.isPresent() ? list(list, length.getAsInt()) : number(list));
        }
        // It may well be one number, whose sign the mean keeps.
        return operator == Operator.RMS
                ? hypotenuse(feature(call(Operator.MEAN, list), 0), feature(call(Operator.STD, list), 0))
                : feature(call(operator, list), 0);
    }

    private Expression list(Expression formula, int length) {
        if (formula.names().noneMatch(isOutput) || formula.is(Operator.CASES)) {
            return number(formula);
        }
        if (formula instanceof Expression.Call call && call.operator().elementwise()) {
            return call.map(argument -> list(argument, length));
        }
        return mayBeList(formula) || ListArithmetic.length(formula).isPresent()
                ? feature(formula, length)
                : number(formula);
    }

    private boolean mayBeList(Expression formula) {
        return ListScope.mayBeList(formula, isOutput);
    }

    /** @param length 0 for a number */
    private Expression feature(Expression formula, int length) {
        return new Expression.Name(features.computeIfAbsent(new Key(formula, length), key -> {
                    Feature made =
                            new Feature(PREFIX + features.size(), formula, size, Math.max(1, length), length > 0);
                    size += made.length;
                    return made;
                })
                .name);
    }

    private static Expression hypotenuse(Expression a, Expression b) {
        return call(Operator.SQRT, call(Operator.ADD, call(Operator.MULTIPLY, a, a), call(Operator.MULTIPLY, b, b)));
    }
}
