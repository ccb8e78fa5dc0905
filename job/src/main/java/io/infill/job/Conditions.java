package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.SearchSpace;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads each variable's {@code when}. */
final class Conditions {
    private static final double[] NO_OUTPUTS = {};

    /** The condition under which a variable is used. */
    record When(String variable, Expression formula, SearchSpace.Condition compiled) {}

    private Conditions() {}

    /** In an order in which each comes after those of the variables that it reads. */
    static List<When> read(Map<String, Node> written, Variables variables) {
        Scope scope = new Scope(variables, Optional.empty(), ListScope.NONE);
        Map<String, Expression> open = new LinkedHashMap<>();
        written.forEach((name, source) -> open.put(name, condition(source, scope, variables)));
        Compiler compiler = new Compiler(variables, Map.of(), OutputValues.NONE, Map.of());
        List<When> conditions = new ArrayList<>();
        while (!open.isEmpty()) {
            List<Map.Entry<String, Expression>> ready = open.entrySet().stream()
                    .filter(entry -> entry.getValue().names().noneMatch(open::containsKey))
                    .toList();
            if (ready.isEmpty()) {
                Node source = written.entrySet().stream()
                        .filter(entry -> open.containsKey(entry.getKey()))
                        .findFirst()
                        .orElseThrow()
                        .getValue();
                throw source.place()
                        .error("The 'when' of " + Spelling.list(open.keySet())
                                + " leads back to itself. Let it depend on other variables.");
            }
            for (Map.Entry<String, Expression> entry : ready) {
                Compiler.Code holds = compiler.compile(entry.getValue());
                conditions.add(new When(
                        entry.getKey(),
                        entry.getValue(),
                        new SearchSpace.Condition(
                                variables.get(entry.getKey()).dimension(),
                                design -> holds.at(design, NO_OUTPUTS) > 0)));
                open.remove(entry.getKey());
            }
        }
        return conditions;
    }

    private static Expression condition(Node source, Scope scope, Variables variables) {
        Expression condition = scope.read(source);
        scope.outputs(condition).findFirst().ifPresent(name -> {
            throw source.place()
                    .error("'when' can read variables only, and " + quote(name) + " is none. "
                            + Spelling.suggest(name, variables.names()));
        });
        if (!(condition instanceof Expression.Call call && call.operator().condition())) {
            throw source.place().error(source.shown() + " is no condition. Compare, as in 'skin == \"ribbed\"'.");
        }
        return condition;
    }
}
