package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.expression.Expression;
import io.infill.text.expression.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What formulas make of a variable whose {@code when} is false, and which then only has a placeholder value. */
final class UnusedVariables {
    static final Expression ALWAYS = new Expression.Constant(1);

    private final Variables variables;
    private final Map<String, Expression> conditions = new HashMap<>();

    UnusedVariables(Variables variables) {
        this.variables = variables;
        variables.conditions().forEach(when -> conditions.put(when.variable(), when.formula()));
    }

    /** A comparison says nothing about a design in which one of its sides has only unused variables. */
    Expression applies(Expression.Call comparison) {
        List<String> exposed = exposedIn(comparison);
        List<Expression> sides = new ArrayList<>();
        for (Expression side : comparison.arguments()) {
            List<String> read = side.names()
                    .filter(name -> !variables.get(name).pinned())
                    .distinct()
                    .toList();
            if (!read.isEmpty() && exposed.containsAll(read)) {
                sides.add(Expression.call(
                        Operator.OR, read.stream().map(this::condition).toList()));
            }
        }
        return sides.isEmpty() ? ALWAYS : Expression.call(Operator.AND, sides);
    }

    /** A sentence for each objective or constraint whose value can depend on a placeholder. */
    List<String> remarks(Goals goals) {
        Stream<Optional<String>> objectives = goals.objectives().stream()
                .map(objective -> remark("objective " + objective.name(), objective.formula()));
        Stream<Optional<String>> constraints = goals.constraints().stream()
                .filter(constraint -> constraint.applies().equals(ALWAYS) || mixesConditions(constraint))
                .map(constraint -> remark("constraint " + quote(constraint.label()), constraint.difference()));
        return Stream.concat(objectives, constraints)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    /** Whether a side mixes variables of which some can be unused while others are used. */
    private boolean mixesConditions(Constraint constraint) {
        List<Expression> sides = constraint.kind() == Constraint.Kind.CONDITION
                ? ((Expression.Call) constraint.value()).arguments()
                : List.of(constraint.value(), constraint.limit());
        return sides.stream()
                .anyMatch(side -> side.names()
                                .filter(name -> !variables.get(name).pinned())
                                .map(this::condition)
                                .distinct()
                                .count()
                        > 1);
    }

    private Optional<String> remark(String what, Expression formula) {
        return exposedIn(formula).stream().findFirst().map(name -> {
            JobVariable variable = variables.get(name);
            return "The %s reads %s, which counts as %s where its 'when' is false. If that is not meant, write if(%s, %s, 0) in its place."
                    .formatted(
                            what,
                            name,
                            variable.text(variable.domain().level(0)),
                            variable.when().orElse(""),
                            name);
        });
    }

    /** A formula that also reads what a variable's condition reads is taken to allow for it. */
    private List<String> exposedIn(Expression formula) {
        Set<String> read = formula.names().collect(Collectors.toCollection(LinkedHashSet::new));
        return read.stream()
                .filter(name ->
                        conditions.containsKey(name) && condition(name).names().noneMatch(read::contains))
                .toList();
    }

    private Expression condition(String name) {
        return conditions.getOrDefault(name, ALWAYS);
    }
}
