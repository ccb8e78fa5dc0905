package io.infill.job;

import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One condition of {@code valid}. A run that breaks it has failed, whatever its exit status.
 *
 * @param text as it was written
 */
record Validity(String text, Expression condition) {
    private static final int MOST = 200;

    static List<Validity> read(Node written, Scope scope) {
        List<Node> items = written instanceof Node.Sequence ? written.items(MOST) : List.of(written);
        return items.stream().map(item -> one(item, scope)).toList();
    }

    /** Why the run has failed. Empty if the condition holds, or reads an output that is absent. */
    Optional<String> breach(Values values, List<String> read, Map<String, Double> outputs) {
        double holds = values.of(condition);
        if (holds > 0 || (Double.isNaN(holds) && !outputs.keySet().containsAll(read))) {
            return Optional.empty();
        }
        List<String> seen = read.stream()
                .filter(outputs::containsKey)
                .map(name -> name + " = " + Numbers.format(outputs.getOrDefault(name, Double.NaN)))
                .toList();
        return Optional.of("The run is not valid: it breaks '" + text + "', with " + Spelling.list(seen) + ".");
    }

    private static Validity one(Node source, Scope scope) {
        Expression condition = scope.read(source);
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
