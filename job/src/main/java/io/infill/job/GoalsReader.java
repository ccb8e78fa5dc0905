package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import io.infill.text.expression.ListArithmetic;
import io.infill.text.expression.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the {@code define}, {@code objectives} and {@code constraints} of a job file. */
final class GoalsReader {
    private static final int MAX_DEFINED = 1000;
    private static final int MAX_OBJECTIVES = 20;
    private static final int MAX_CONSTRAINTS = 200;

    private final Variables variables;
    private final Scope scope;
    private final Map<String, Expression> defined = new LinkedHashMap<>();
    private final Map<String, Expression> meanings = new HashMap<>();
    private final Map<String, Goals.Objective> objectives = new LinkedHashMap<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Set<String> constraintNames = new HashSet<>();

    private GoalsReader(Variables variables, Scope scope) {
        this.variables = variables;
        this.scope = scope;
    }

    /** @param pairing whether two opposing limits become an equality */
    static Goals read(Node.Mapping job, Variables variables, Scope scope, boolean pairing) {
        GoalsReader reader = new GoalsReader(variables, scope);
        scope.cases().numbers().forEach((name, values) -> {
            Expression list = Expression.call(
                    Operator.CASES,
                    Arrays.stream(values)
                            .<Expression>mapToObj(Expression.Constant::new)
                            .toList());
            reader.define(name, list, list);
        });
        job.optional("define").map(Node::mapping).ifPresent(reader::define);
        reader.objectives(job.required("objectives", "[{name: drag, minimize: cd}]"));
        job.optional("constraints")
                .ifPresent(node -> node.items(MAX_CONSTRAINTS).forEach(reader::constraint));
        return new Goals(
                variables,
                new Goals.Definitions(scope.cases(), reader.defined, reader.meanings),
                List.copyOf(reader.objectives.values()),
                pairing ? new Equalities(variables).pairOpposingLimits(reader.constraints) : reader.constraints,
                job.optional("valid")
                        .map(valid -> Validity.read(valid, reader.scope))
                        .orElse(List.of()),
                Optional.empty());
    }

    private void define(Node.Mapping listed) {
        if (listed.entries().size() > MAX_DEFINED) {
            throw listed.place().error("More values are defined than the limit of " + MAX_DEFINED + ".");
        }
        scope.announce(listed.entries().keySet());
        listed.entries().forEach((key, source) -> {
            String name = VariablesReader.name(new Node.Scalar(source.place(), key, Node.Kind.TEXT));
            if (variables.has(name)) {
                throw source.place().error("A variable is already named " + quote(name) + ". Rename this value.");
            }
            if (scope.cases().numbers().containsKey(name)
                    || scope.cases().isText(name)
                    || scope.cases().caseOf(name).isPresent()) {
                throw source.place().error(quote(name) + " already belongs to the cases. Rename this value.");
            }
            define(name, scope.read(source), scope.meaning(ExpressionParser.ofJob(source)));
        });
    }

    /** Only a number can be sent or be a column, so a list over the cases gives one for each case. */
    private void define(String name, Expression formula, Expression meaning) {
        scope.define(name, formula, meaning);
        List<String> cases = scope.cases().names();
        if (formula.is(Operator.CASES)) {
            for (int i = 0; i < cases.size(); i++) {
                define(cases.get(i) + "." + name, ListScope.inCase(formula, i), ListScope.inCase(meaning, i));
            }
        } else if (ListArithmetic.length(formula).isEmpty()) {
            defined.put(name, formula);
            meanings.put(name, meaning);
        }
    }

    private void objectives(Node listed) {
        for (Node item : listed.items(MAX_OBJECTIVES)) {
            Goals.Objective objective = objective(item.mapping());
            if (objectives.put(objective.name(), objective) != null) {
                throw item.place().error("Two objectives are named " + quote(objective.name()) + ". Rename one.");
            }
        }
        if (objectives.isEmpty()) {
            throw listed.place().error("The list is empty. Add an objective, such as {name: drag, minimize: cd}.");
        }
        // A constraint may name an objective, unless that name is also an output's.
        Set<String> outputs = objectives.values().stream()
                .flatMap(objective -> scope.outputs(objective.formula()))
                .map(scope.cases()::plain)
                .collect(Collectors.toSet());
        objectives.values().stream()
                .filter(objective -> !outputs.contains(objective.name()))
                .forEach(objective -> scope.define(objective.name(), objective.formula(), objective.meaning()));
    }

    private Goals.Objective objective(Node.Mapping item) {
        boolean maximize = item.optional("maximize").isPresent();
        Optional<Node> source = item.optional(maximize ? "maximize" : "minimize");
        // Parsed before the keys are checked: a comma in it makes stray keys, and the parser explains that.
        Optional<Expression> written = source.map(ExpressionParser::ofJob);
        item.allowing(List.of("name", "minimize", "maximize", "unit"));
        if (written.isEmpty() || (maximize && item.optional("minimize").isPresent())) {
            throw item.place().error("Give exactly one of 'minimize' and 'maximize'.");
        }
        String name = VariablesReader.name(item.optional("name").orElseGet(source::get));
        Expression formula = scope.resolve(written.get(), item.place());
        ListScope.requireNumber(formula, item.place(), "mean(drop)");
        requireFree(name, formula, item, "objective");
        if (formula.names().findAny().isEmpty()) {
            throw item.place().error("This is a constant. Name an output or a variable in it.");
        }
        return new Goals.Objective(name, formula, scope.meaning(written.get()), maximize, VariablesReader.unit(item));
    }

    private void constraint(Node item) {
        List<Constraint> links = ConstraintReader.read(item, variables, scope);
        Expression value = links.get(0).value();
        links.get(0).name().ifPresent(name -> {
            requireFree(name, value, item, "constraint");
            Goals.Objective objective = objectives.get(name);
            if (!constraintNames.add(name)
                    || (objective != null && !objective.formula().equals(value))) {
                throw item.place()
                        .error("An objective or another constraint is already named " + quote(name) + ". Rename one.");
            }
        });
        constraints.addAll(links);
    }

    /** Two things may share a name, and so a column, only if they are the same. */
    private void requireFree(String name, Expression formula, Node item, String what) {
        if (variables.has(name) && !formula.isJust(name)) {
            throw item.place().error("A variable is already named " + quote(name) + ". Rename the " + what + ".");
        }
        if (!defined.getOrDefault(name, formula).equals(formula) || scope.isList(name)) {
            throw item.place().error("A defined value is already named " + quote(name) + ". Rename the " + what + ".");
        }
    }
}
