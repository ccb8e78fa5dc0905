package io.infill.job;

import static io.infill.text.InvalidInputException.quote;
import static io.infill.text.expression.Expression.call;

import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.Operator;
import io.infill.text.expression.Quantity;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The names of a job that stand for lists: columns of its data, and whatever has a value in each load case. */
record ListScope(Cases cases, Map<String, double[]> data) {
    static final ListScope NONE = new ListScope(Cases.NONE, Map.of());

    /** What a name that is no variable and no defined value stands for. */
    Expression resolve(Expression.Name written, Place place) {
        String name = written.name();
        double[] column = data.get(name);
        if (column != null) {
            return new Expression.Data(name, Quantity.of(column));
        }
        String table = name.replaceFirst("\\..*", "") + ".";
        if (name.contains(".") && data.keySet().stream().anyMatch(known -> known.startsWith(table))) {
            throw place.error("The data have no column " + quote(name) + ". " + Spelling.suggest(name, data.keySet()));
        }
        if (cases.isText(cases.plain(name)) || (!cases.isEmpty() && name.equals("case"))) {
            throw place.error(
                    quote(name)
                            + " is a text in some case, so only the simulator can read it. Give the cases a number for formulas.");
        }
        return cases.isEmpty() || cases.caseOf(name).isPresent()
                ? written
                : call(
                        Operator.CASES,
                        cases.names().stream()
                                .<Expression>map(one -> new Expression.Name(one + "." + name))
                                .toList());
    }

    /** Arithmetic on lists over the cases becomes a list of each case's arithmetic, so that each can be named and sent. */
    Expression byCase(Expression.Call call) {
        if (cases.isEmpty()) {
            return call;
        }
        List<Expression> paired =
                call.is(Operator.INTERPOLATE) ? call.arguments().subList(0, 1) : call.arguments();
        if (call.operator().reduces()
                || paired.stream().noneMatch(argument -> argument.is(Operator.CASES))
                || paired.stream()
                        .anyMatch(argument -> !argument.is(Operator.CASES)
                                && ListArithmetic.length(argument).isPresent())) {
            return call;
        }
        return call(
                Operator.CASES,
                IntStream.range(0, cases.names().size())
                        .<Expression>mapToObj(place -> call(
                                call.operator(),
                                IntStream.range(0, call.arguments().size())
                                        .mapToObj(k ->
                                                k < paired.size() ? inCase(call.argument(k), place) : call.argument(k))
                                        .toList()))
                        .toList());
    }

    /** One case's part of a list over the cases; anything else as it is. */
    static Expression inCase(Expression formula, int place) {
        return formula instanceof Expression.Call call && call.is(Operator.CASES) ? call.argument(place) : formula;
    }

    /** A formula as one case sees it: every list over the cases in it is that case's value. */
    static Expression within(Expression formula, int place) {
        return inCase(formula, place) instanceof Expression.Call call
                ? call.map(argument -> within(argument, place))
                : inCase(formula, place);
    }

    /** Whether the simulator decides if it is a list. */
    static boolean mayBeList(Expression formula, Predicate<String> isOutput) {
        if (!(formula instanceof Expression.Call call)) {
            return formula instanceof Expression.Name name && isOutput.test(name.name());
        }
        return call.is(Operator.INTERPOLATE)
                ? mayBeList(call.argument(0), isOutput)
                : call.operator().elementwise()
                        && call.arguments().stream().anyMatch(argument -> mayBeList(argument, isOutput));
    }

    /** Refuses a formula that is sure to give a list. */
    static void requireNumber(Expression formula, Place place, String example) {
        if (ListArithmetic.length(formula).isPresent()) {
            throw place.error((formula.is(Operator.CASES)
                            ? "This has a value in each case, but one number is needed. Name a case, as in CASE.OUTPUT, or reduce"
                            : "This is a list, but one number is needed. Reduce")
                    + " it with max, min, mean, sum, rms or std, as in '" + example + "'.");
        }
    }
}
