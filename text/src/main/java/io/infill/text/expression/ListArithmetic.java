package io.infill.text.expression;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * Works out formulas whose names may be lists. Arithmetic goes element by element, and a number pairs with each
 * element. Whatever does not fit is a {@link ListMismatch}. Not for several threads.
 */
public final class ListArithmetic {
    private final Function<String, Quantity> names;
    private boolean insideCase;

    public ListArithmetic(Function<String, Quantity> names) {
        this.names = names;
    }

    /** The length of a formula that gives a list whatever its names are. */
    public static OptionalInt length(Expression formula) {
        if (formula instanceof Expression.Data data) {
            return OptionalInt.of(data.column().values().length);
        }
        if (!(formula instanceof Expression.Call call) || call.operator().reduces()) {
            return OptionalInt.empty();
        }
        if (!call.operator().elementwise()) {
            return call.is(Operator.CASES) ? OptionalInt.of(call.arguments().size()) : length(call.argument(0));
        }
        OptionalInt common = OptionalInt.empty();
        Expression first = call;
        for (Expression argument : call.arguments()) {
            OptionalInt own = length(argument);
            if (own.isPresent() && common.isEmpty()) {
                common = own;
                first = argument;
            } else if (own.isPresent() && !own.equals(common)) {
                throw ListMismatch.ofLengths(first, common.getAsInt(), argument, own.getAsInt());
            }
        }
        return common;
    }

    public double numberOrNaN(Expression formula) {
        try {
            return of(formula) instanceof Quantity.Single number ? number.value() : Double.NaN;
        } catch (ListMismatch mismatch) {
            return Double.NaN;
        }
    }

    public Quantity of(Expression formula) {
        if (formula instanceof Expression.Name name) {
            return names.apply(name.name());
        }
        if (formula instanceof Expression.Data data) {
            return data.column();
        }
        if (!(formula instanceof Expression.Call call)) {
            return Quantity.of(formula.evaluate(name -> Double.NaN));
        }
        if (call.operator().reduces()) {
            return Quantity.of(reduced(call.operator(), call.argument(0)));
        }
        return switch (call.operator()) {
            case CASES ->
                Quantity.of(call.arguments().stream().mapToDouble(this::ofCase).toArray());
            case INTERPOLATE -> interpolated(call);
            case IF -> chosen(call);
            default -> folded(call);
        };
    }

    private double ofCase(Expression formula) {
        if (inCase(formula) instanceof Quantity.Single number) {
            return number.value();
        }
        throw new ListMismatch(ListMismatch.called(formula)
                + " is a list in itself, so it cannot be one value of a list over the cases."
                + " Reduce it within each case, as in mean(each(max(y))), or name one case, as CASE.OUTPUT.");
    }

    private Quantity inCase(Expression formula) {
        boolean before = insideCase;
        insideCase = true;
        try {
            return of(formula);
        } finally {
            insideCase = before;
        }
    }

    private Quantity interpolated(Expression.Call call) {
        Quantity at = of(call.argument(0));
        Interpolation curve = new Interpolation(call, of(call.argument(1)), of(call.argument(2)));
        return at instanceof Quantity.Several
                ? Quantity.of(Arrays.stream(at.values()).map(curve::at).toArray())
                : Quantity.of(curve.at(at.at(0)));
    }

    private Quantity chosen(Expression.Call call) {
        Quantity condition = of(call.argument(0));
        if (condition instanceof Quantity.Single number) {
            return Double.isNaN(number.value()) ? condition : of(call.argument(number.value() == 0 ? 2 : 1));
        }
        Quantity yes = of(call.argument(1));
        Quantity no = of(call.argument(2));
        pairedLength(call, condition, 1, yes);
        double[] result = new double[pairedLength(call, condition, 2, no)];
        Arrays.setAll(
                result, i -> Double.isNaN(condition.at(i)) ? Double.NaN : (condition.at(i) == 0 ? no : yes).at(i));
        return Quantity.of(result);
    }

    private Quantity folded(Expression.Call call) {
        Operator operator = call.operator();
        Quantity result = of(call.argument(0));
        for (int k = 1; k < (operator.unary() ? 2 : call.arguments().size()); k++) {
            Quantity next = operator.unary() ? result : of(call.argument(k));
            result = result instanceof Quantity.Single && next instanceof Quantity.Single
                    ? Quantity.of(operator.apply(result.at(0), next.at(0)))
                    : Quantity.of(paired(operator, result, next, pairedLength(call, result, k, next)));
        }
        return result;
    }

    /** A search calls this for every draw of a curve, so the common operations have loops of their own. */
    private static double[] paired(Operator operator, Quantity left, Quantity right, int length) {
        double[] result = new double[length];
        if (operator == Operator.ADD) {
            for (int i = 0; i < length; i++) {
                result[i] = left.at(i) + right.at(i);
            }
        } else if (operator == Operator.POWER && right.equals(Quantity.of(2))) {
            for (int i = 0; i < length; i++) {
                result[i] = left.at(i) * left.at(i);
            }
        } else {
            for (int i = 0; i < length; i++) {
                result[i] = operator.apply(left.at(i), right.at(i));
            }
        }
        return result;
    }

    private static int pairedLength(Expression.Call call, Quantity left, int place, Quantity right) {
        if (left instanceof Quantity.Several
                && right instanceof Quantity.Several
                && left.values().length != right.values().length) {
            throw ListMismatch.ofLengths(
                    call.argument(0), left.values().length, call.argument(place), right.values().length);
        }
        return (left instanceof Quantity.Several ? left : right).values().length;
    }

    /** The extreme of curves in all cases has one meaning, unless it is paired with the cases again. */
    private double reduced(Operator operator, Expression list) {
        boolean extreme = operator == Operator.LEAST || operator == Operator.GREATEST;
        if (extreme && !insideCase && list instanceof Expression.Call cases && cases.is(Operator.CASES)) {
            return reduced(
                    operator,
                    cases.arguments().stream()
                            .mapToDouble(one -> reduced(operator, inCase(one).values()))
                            .toArray());
        }
        return reduced(operator, of(list).values());
    }

    private static double reduced(Operator operator, double[] values) {
        if (values.length == 0) {
            return Double.NaN;
        }
        if (operator == Operator.LEAST || operator == Operator.GREATEST) {
            double extreme = values[0];
            for (double value : values) {
                extreme = operator == Operator.LEAST ? Math.min(extreme, value) : Math.max(extreme, value);
            }
            return extreme;
        }
        boolean squared = operator == Operator.RMS || operator == Operator.STD;
        double centre = operator == Operator.STD ? reduced(Operator.MEAN, values) : 0;
        double sum = 0;
        for (double value : values) {
            sum += squared ? (value - centre) * (value - centre) : value;
        }
        return operator == Operator.SUM ? sum : squared ? Math.sqrt(sum / values.length) : sum / values.length;
    }
}
