package io.infill.job;

import static io.infill.text.expression.Expression.call;

import io.infill.text.expression.Expression;
import io.infill.text.expression.Operator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One comparison that a design must meet. A chain such as {@code 1 <= t <= 2} gives two, with the same text and name.
 *
 * @param value the side that changes from design to design; of a condition, such as one with {@code or}, 1 where it holds
 * @param relation {@code LESS}, {@code AT_MOST}, {@code GREATER}, {@code AT_LEAST} or {@code EQUAL}
 * @param applies 0 for a design that need not meet it, as it limits a variable which that design does not use
 */
public record Constraint(
        String text,
        Optional<String> name,
        Optional<String> unit,
        Expression value,
        Operator relation,
        Expression limit,
        Kind kind,
        Expression applies) {
    private static final double EQUALITY_TOLERANCE = 1e-9;

    public enum Kind {
        /** It reads an output. */
        SIMULATED,
        /** A limit on variables alone. */
        LIMIT,
        /** A linear equality of variables, or one of two limits that together are one. */
        EQUALITY,
        /** On variables alone, and either true or false. */
        CONDITION
    }

    /** What messages call it. */
    public String label() {
        return name.orElse(text);
    }

    /** Whether a design can meet it with more or less to spare. */
    public boolean hasMargin() {
        return kind == Kind.SIMULATED || kind == Kind.LIMIT;
    }

    /** Whether the value must stay below the limit. */
    public boolean upperLimit() {
        return relation == Operator.LESS || relation == Operator.AT_MOST;
    }

    /** Whether it reads an output of the start design. */
    public boolean refersToStart() {
        return names().anyMatch(read -> read.startsWith(Scope.START));
    }

    Constraint as(Kind other) {
        return new Constraint(text, name, unit, value, relation, limit, other, UnusedVariables.ALWAYS);
    }

    Stream<String> names() {
        return difference().names();
    }

    /** It rises as the constraint is broken, and is zero at the limit. */
    Expression difference() {
        return upperLimit()
                ? call(Operator.ADD, value, call(Operator.NEGATE, limit))
                : call(Operator.ADD, limit, call(Operator.NEGATE, value));
    }

    /** The largest difference that counts as none, because rounding can explain it. */
    Expression tolerance() {
        return kind == Kind.SIMULATED
                ? new Expression.Constant(0)
                : call(
                        Operator.MULTIPLY,
                        new Expression.Constant(kind == Kind.EQUALITY ? EQUALITY_TOLERANCE : Operator.ROUNDING),
                        magnitude(difference()));
    }

    /** By how much it is broken; zero or less when it is met. */
    double excess(double difference, double tolerance) {
        if (Math.abs(difference) <= tolerance && Double.isFinite(tolerance)) {
            return relation == Operator.LESS || relation == Operator.GREATER ? Double.MIN_NORMAL : 0;
        }
        return relation == Operator.EQUAL ? Math.abs(difference) : difference;
    }

    /** The size that a formula would have if none of its terms cancelled, to which its rounding error is proportional. */
    private static Expression magnitude(Expression formula) {
        if (!(formula instanceof Expression.Call call)) {
            return call(Operator.ABS, formula);
        }
        return switch (call.operator()) {
            case ADD, MULTIPLY -> call.map(Constraint::magnitude);
            case NEGATE, ABS -> magnitude(call.argument(0));
            case DIVIDE -> call(Operator.DIVIDE, magnitude(call.argument(0)), call(Operator.ABS, call.argument(1)));
            case IF -> call(Operator.IF, call.argument(0), magnitude(call.argument(1)), magnitude(call.argument(2)));
            default -> call(Operator.ABS, formula);
        };
    }
}
