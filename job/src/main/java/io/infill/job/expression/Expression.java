package io.infill.job.expression;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A parsed formula. */
public sealed interface Expression {
    double evaluate(ToDoubleFunction<String> values);

    /** The names that it reads, in order of appearance and with repeats. */
    Stream<String> names();

    /** The formula with some names replaced by formulas. */
    default Expression substitute(Map<String, Expression> replacements) {
        if (this instanceof Call call) {
            return new Call(
                    call.operator(),
                    call.arguments().stream()
                            .map(argument -> argument.substitute(replacements))
                            .toList());
        }
        return this instanceof Name name ? replacements.getOrDefault(name.name(), this) : this;
    }

    default boolean isJust(String name) {
        return equals(new Name(name));
    }

    record Constant(double value) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            return value;
        }

        @Override
        public Stream<String> names() {
            return Stream.empty();
        }
    }

    record Name(String name) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            return values.applyAsDouble(name);
        }

        @Override
        public Stream<String> names() {
            return Stream.of(name);
        }
    }

    /** An operator on one argument, or folded from the left over several. */
    record Call(Operator operator, List<Expression> arguments) implements Expression {
        @Override
        public double evaluate(ToDoubleFunction<String> values) {
            double result = arguments.get(0).evaluate(values);
            if (operator.unary()) {
                return operator.apply(result, 0);
            }
            for (int i = 1; i < arguments.size(); i++) {
                result = operator.apply(result, arguments.get(i).evaluate(values));
            }
            return result;
        }

        @Override
        public Stream<String> names() {
            return arguments.stream().flatMap(Expression::names);
        }
    }
}
