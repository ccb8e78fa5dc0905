package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
import io.infill.text.expression.ExpressionParser;
import java.util.ArrayList;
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

    private GoalsReader(Variables variables, Optional<Design> start) {
        this.variables = variables;
        scope = new Scope(variables, start);
    }

    /** @param pairing whether two opposing limits become an equality */
    static Goals read(Node.Mapping job, Variables variables, Optional<Design> start, boolean pairing) {
        GoalsReader reader = new GoalsReader(variables, start);
        job.optional("define").map(Node::mapping).ifPresent(reader::define);
        reader.objectives(job.required("objectives", "[{name: drag, minimize: cd}]"));
        job.optional("constraints")
                .ifPresent(node -> node.items(MAX_CONSTRAINTS).forEach(reader::constraint));
        return new Goals(
                variables,
                reader.defined,
                reader.meanings,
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
            Expression formula = scope.read(source);
            defined.put(name, formula);
            Expression meaning = scope.meaning(ExpressionParser.ofJob(source));
            meanings.put(name, meaning);
            scope.define(name, formula, meaning);
        });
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
        if (!defined.getOrDefault(name, formula).equals(formula)) {
            throw item.place().error("A defined value is already named " + quote(name) + ". Rename the " + what + ".");
        }
    }
}
