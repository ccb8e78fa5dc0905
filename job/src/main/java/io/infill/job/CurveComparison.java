package io.infill.job;

import static io.infill.text.expression.Expression.call;

import io.infill.text.expression.Expression;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A place where a formula compares a simulated list with data.
 *
 * @param label the name of the measured column
 * @param at the points at which the simulated curve is looked up, if it is
 */
public record CurveComparison(String label, Expression simulated, Expression measured, Optional<Expression> at) {
    /**
     * One design's side of it, and the data, point by point.
     *
     * @param xLabel empty where x only counts the points
     * @param output the longest list that goes into it
     */
    public record Curve(
            String label, String xLabel, String output, double[] x, double[] simulated, double[] measured) {}

    /** Finds differences such as {@code y - test.y}, and ratios such as {@code y / test.y - 1}. */
    static List<CurveComparison> in(Expression formula, Predicate<String> isOutput) {
        if (!(formula instanceof Expression.Call call) || call.names().noneMatch(isOutput)) {
            return List.of();
        }
        List<CurveComparison> inner = call.arguments().stream()
                .flatMap(argument -> in(argument, isOutput).stream())
                .toList();
        if (!inner.isEmpty()
                || !call.is(Operator.ADD)
                || ListArithmetic.length(call).isEmpty()) {
            return inner;
        }
        List<Expression> rest = new ArrayList<>(call.arguments());
        for (int i = rest.size() - 1; i >= 0; i--) {
            Expression term = rest.get(i);
            if (term.names().noneMatch(isOutput)
                    && column(term).isPresent()
                    && ListArithmetic.length(term).isPresent()) {
                rest.remove(i);
                Expression others = rest.size() == 1 ? rest.get(0) : call(Operator.ADD, rest);
                return List.of(
                        term.is(Operator.NEGATE)
                                ? of(others, ((Expression.Call) term).argument(0))
                                : of(call(Operator.NEGATE, others), term));
            }
        }
        return rest.stream()
                .map(term -> term.is(Operator.NEGATE) ? ((Expression.Call) term).argument(0) : term)
                .flatMap(term -> term instanceof Expression.Call ratio
                                && ratio.is(Operator.DIVIDE)
                                && ratio.argument(1) instanceof Expression.Data
                        ? Stream.of(of(ratio.argument(0), ratio.argument(1)))
                        : Stream.empty())
                .toList();
    }

    /** Simulated less measured. */
    public Expression residual() {
        return call(Operator.ADD, simulated, call(Operator.NEGATE, measured));
    }

    Optional<Curve> curve(Values values) {
        double[] data = values.list(measured);
        double[] model = values.list(simulated);
        double[] x = at.map(values::list)
                .orElseGet(() ->
                        IntStream.rangeClosed(1, data.length).asDoubleStream().toArray());
        if (model.length != data.length
                || x.length != data.length
                || !Arrays.stream(model).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        String output = lookup(simulated)
                .map(curve -> curve.argument(2))
                .orElse(simulated)
                .names()
                .max(Comparator.comparingInt(name -> values.list(new Expression.Name(name)).length))
                .orElse("");
        return Optional.of(new Curve(label, at.flatMap(CurveComparison::column).orElse(""), output, x, model, data));
    }

    private static CurveComparison of(Expression simulated, Expression measured) {
        String column = column(measured).orElseThrow();
        return new CurveComparison(
                measured instanceof Expression.Data ? column : "a formula of " + column,
                simulated,
                measured,
                lookup(simulated).map(curve -> curve.argument(0)));
    }

    private static Optional<Expression.Call> lookup(Expression simulated) {
        return simulated
                .parts()
                .filter(part -> part.is(Operator.INTERPOLATE)
                        && ListArithmetic.length(part).isPresent())
                .map(Expression.Call.class::cast)
                .findFirst();
    }

    private static Optional<String> column(Expression formula) {
        return formula.parts()
                .filter(Expression.Data.class::isInstance)
                .map(part -> ((Expression.Data) part).name())
                .findFirst();
    }
}
