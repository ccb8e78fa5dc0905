package io.infill.text.expression;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A parsed formula. */
public sealed interface Expression {
    /** For names that are numbers; NaN if it gives a list. Of an {@code if}, only the branch that applies is read. */
    double evaluate(ToDoubleFunction<String> values);

    /** How many numbers, names and operations it has when it is written out. */
    default double size() {
        return 1;
    }

    default int depth() {
        return 1;
    }

    /** Itself and everything in it, in order of appearance. */
    default Stream<Expression> parts() {
        Stream.Builder<Expression> parts = Stream.builder();
        collect(this, parts);
        return parts.build();
    }

    /** The names that it reads, in order of appearance and with repeats. */
    default Stream<String> names() {
        return parts().filter(Name.class::isInstance).map(part -> ((Name) part).name());
    }

    /** The formula with each name replaced by a formula. */
    default Expression substitute(Function<Name, Expression> replacement) {
        if (this instanceof Call call) {
            return call.map(argument -> argument.substitute(replacement));
        }
        return this instanceof Name name ? replacement.apply(name) : this;
    }

    /** Whether it holds data, load cases or a function of lists. */
    default boolean usesLists() {
        return parts().anyMatch(part -> part instanceof Data
                || (part instanceof Call call && !call.operator().elementwise()));
    }

    default boolean isJust(String name) {
        return equals(new Name(name));
    }

    default boolean is(Operator operator) {
        return this instanceof Call call && call.operator() == operator;
    }

    static Call call(Operator operator, Expression... arguments) {
        return call(operator, List.of(arguments));
    }

    static Call call(Operator operator, List<Expression> arguments) {
        double size = 1;
        int depth = 0;
        for (Expression argument : arguments) {
            size += argument.size();
            depth = Math.max(depth, argument.depth());
        }
        return new Call(operator, List.copyOf(arguments), size, depth + 1);
    }

    private static void collect(Expression expression, Stream.Builder<Expression> parts) {
        parts.add(expression);
        if (expression instanceof Call call) {
            for (Expression argument : call.arguments()) {
                collect(argument, parts);
            }
        }
    }

    record Constant(double value) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            return value;
        }
    }

    record Name(String name) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            return values.applyAsDouble(name);
        }
    }

    /** A column of a job's data. */
    record Data(String name, Quantity column) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            return Double.NaN;
        }
    }

    /** A word in quotes. It is no number: a job replaces it by its place among a variable's values. */
    record Label(String text) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            return Double.NaN;
        }
    }

    /**
     * An operator on one argument, or folded from the left over several. It keeps its size, since formulas that share
     * their parts can be far too large to walk.
     */
    record Call(Operator operator, List<Expression> arguments, double size, int depth) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            if (!operator.elementwise()) {
                return new ListArithmetic(name -> Quantity.of(values.applyAsDouble(name))).numberOrNaN(this);
            }
            double result = argument(0).evaluate(values);
            if (operator == Operator.IF) {
                return Double.isNaN(result)
                        ? result
                        : argument(result == 0 ? 2 : 1).evaluate(values);
            }
            if (operator.unary()) {
                return operator.apply(result, 0);
            }
            for (int i = 1; i < arguments.size(); i++) {
                result = operator.apply(result, argument(i).evaluate(values));
            }
            return result;
        }

        public Expression argument(int index) {
            return arguments.get(index);
        }

        /** The same operation on changed arguments. */
        public Call map(Function<Expression, Expression> change) {
            Expression[] changed = new Expression[arguments.size()];
            for (int i = 0; i < changed.length; i++) {
                changed[i] = change.apply(argument(i));
            }
            return call(operator, changed);
        }
    }
}
