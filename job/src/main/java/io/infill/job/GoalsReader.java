package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.expression.Expression;
import io.infill.job.expression.ExpressionParser;
import io.infill.job.expression.Inequality;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the {@code objectives} and {@code constraints} of a job file. */
final class GoalsReader {
    private static final int MAX_OBJECTIVES = 20;
    private static final int MAX_CONSTRAINTS = 200;

    private GoalsReader() {}

    static Goals read(Node.Mapping job, Variables variables) {
        Node listed = job.required("objectives", "[{name: drag, minimize: cd}]");
        Map<String, Goals.Objective> objectives = new LinkedHashMap<>();
        Set<String> needed = new LinkedHashSet<>();
        for (Node item : listed.items(MAX_OBJECTIVES)) {
            Goals.Objective objective = objective(item.mapping(), variables);
            if (objectives.put(objective.name(), objective) != null) {
                throw item.place().error("Two objectives are named " + quote(objective.name()) + ". Rename one.");
            }
            needed.addAll(outputsAmong(objective.formula().names(), item, variables));
        }
        if (objectives.isEmpty()) {
            throw listed.place().error("The list is empty. Add an objective, such as {name: drag, minimize: cd}.");
        }
        // A constraint may name an objective, unless that name is also an output's.
        Map<String, Expression> aliases = objectives.values().stream()
                .filter(objective -> !needed.contains(objective.name()))
                .collect(Collectors.toMap(Goals.Objective::name, Goals.Objective::formula));
        List<Inequality> onOutputs = new ArrayList<>();
        List<Inequality> onDesigns = new ArrayList<>();
        for (Node item : job.optional("constraints")
                .map(node -> node.items(MAX_CONSTRAINTS))
                .orElse(List.of())) {
            for (Inequality written : ExpressionParser.inequalities(item)) {
                Inequality constraint = written.substitute(aliases);
                List<String> outputs = outputsAmong(constraint.names(), item, variables);
                needed.addAll(outputs);
                (outputs.isEmpty() ? onDesigns : onOutputs).add(constraint);
            }
        }
        return new Goals(
                List.copyOf(objectives.values()), List.copyOf(onOutputs), List.copyOf(onDesigns), List.copyOf(needed));
    }

    private static Goals.Objective objective(Node.Mapping item, Variables variables) {
        boolean maximize = item.optional("maximize").isPresent();
        Optional<Node> source = item.optional(maximize ? "maximize" : "minimize");
        // Parsed before the keys are checked: a comma in it makes stray keys, and the parser explains that.
        Optional<Expression> formula = source.map(ExpressionParser::formula);
        item.allowing(List.of("name", "minimize", "maximize"));
        if (formula.isEmpty() || (maximize && item.optional("minimize").isPresent())) {
            throw item.place().error("Give exactly one of 'minimize' and 'maximize'.");
        }
        String name = VariablesReader.name(item.optional("name").orElseGet(source::get));
        if (variables.has(name) && !formula.get().isJust(name)) {
            throw item.place().error("A variable is already named " + quote(name) + ". Rename the objective.");
        }
        return new Goals.Objective(name, formula.get(), maximize);
    }

    private static List<String> outputsAmong(Stream<String> names, Node item, Variables variables) {
        List<String> read = names.distinct().toList();
        if (read.isEmpty()) {
            throw item.place().error("This is a constant. Name an output or a variable in it.");
        }
        for (String name : read) {
            if (variables.has(name) && !variables.isNumeric(name)) {
                throw item.place()
                        .error(
                                "The variable " + quote(name)
                                        + " holds labels, so it cannot be used in arithmetic. Let the simulator return a number for it.");
            }
        }
        return read.stream().filter(name -> !variables.has(name)).toList();
    }
}
