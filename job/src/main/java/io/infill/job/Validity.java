package io.infill.job;

import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import io.infill.text.expression.Operator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One condition of {@code valid}. A run that breaks it has failed, whatever its exit status.
 *
 * @param text as it was written
 */
record Validity(String text, Expression condition) {
    private static final int MOST = 200;

    static List<Validity> read(Node written, Scope scope) {
        List<Node> items = written instanceof Node.Sequence ? written.items(MOST) : List.of(written);
        return items.stream().flatMap(item -> each(item, scope)).toList();
    }

    /** Why the run has failed. Empty if the condition holds, or reads an output that is absent. */
    Optional<String> breach(Values values, List<String> read, OutputValues outputs) {
        double holds = values.holds(condition);
        if (holds > 0 || (Double.isNaN(holds) && !read.stream().allMatch(outputs::has))) {
            return Optional.empty();
        }
        List<String> seen = read.stream()
                .filter(outputs::has)
                .map(name -> name + " = " + outputs.shown(name))
                .toList();
        return Optional.of("The run is not valid: it breaks '" + text + "', with " + Spelling.list(seen) + "."
                + values.mismatch().map(why -> " " + why).orElse(""));
    }

    /** With load cases, a condition is one for each case's run. */
    private static Stream<Validity> each(Node source, Scope scope) {
        Expression written = ExpressionParser.ofJob(source);
        Expression condition = scope.resolve(
                scope.cases().isEmpty() ? written : Expression.call(Operator.EACH, written), source.place());
        List<Expression> parts = condition instanceof Expression.Call call && call.is(Operator.CASES)
                ? call.arguments()
                : List.of(condition);
        return parts.stream().distinct().map(part -> one(source, part, scope));
    }

    private static Validity one(Node source, Expression condition, Scope scope) {
        if (!(condition instanceof Expression.Call call && call.operator().condition())) {
            throw source.place().error(source.shown() + " is no condition. Compare, as in 'residual <= 1e-4'.");
        }
        if (scope.outputs(condition).anyMatch(name -> name.startsWith(Scope.START))) {
            throw source.place()
                    .error(
                            "'valid' judges each run by itself, so it cannot read the start design's outputs. Write the number.");
        }
        if (scope.outputs(condition).findAny().isEmpty()) {
            throw source.place()
                    .error(source.shown()
                            + " reads no output. A condition on variables alone belongs under 'constraints'.");
        }
        return new Validity(source.text(), condition);
    }
}
