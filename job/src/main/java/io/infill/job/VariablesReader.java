package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Variable;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Reads the {@code variables} of a job file. */
final class VariablesReader {
    private static final int MAX_VARIABLES = 1000;
    private static final int MAX_LABELS = 1000;
    private static final int MAX_NAME_LENGTH = 200;
    private static final long MAX_WHOLE = 100_000_000_000_000L;
    private static final List<String> KEYS = List.of("name", "min", "max", "type", "scale", "values", "count");

    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Set<String> numericChoices = new HashSet<>();

    private VariablesReader() {}

    static Variables read(Node listed) {
        VariablesReader reader = new VariablesReader();
        listed.items(MAX_VARIABLES).forEach(item -> reader.add(item.mapping().allowing(KEYS)));
        if (reader.variables.isEmpty()) {
            throw listed.place().error("The list is empty. Add a variable, such as {name: span, min: 1, max: 2}.");
        }
        return new Variables(List.copyOf(reader.variables.values()), reader.numericChoices);
    }

    /** A name that becomes a column of the results. */
    static String name(Node node) {
        String name = line(node);
        if (name.startsWith("_")) {
            throw node.place().error(quote(name) + " starts with '_', which marks Infill's own columns. Drop the '_'.");
        }
        return name;
    }

    /** One short line of text. */
    static String line(Node node) {
        String text = node.text();
        if (text.length() > MAX_NAME_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw node.place()
                    .error(quote(text) + " must be one line of at most " + MAX_NAME_LENGTH
                            + " characters. Shorten it.");
        }
        return text;
    }

    private void add(Node.Mapping item) {
        String stem = name(item.required("name", "span"));
        OptionalInt count = JobFile.count(item, "count", MAX_VARIABLES);
        for (int i = 1; i <= count.orElse(1); i++) {
            String name = count.isPresent() ? stem + i : stem;
            Variable variable = item.optional("values").isPresent() ? choice(name, item) : range(name, item);
            if (variables.put(name, variable) != null) {
                throw item.place().error("Two variables are named " + quote(name) + ". Rename one.");
            }
        }
        if (variables.size() > MAX_VARIABLES) {
            throw item.place().error(variables.size() + " variables are more than the limit of " + MAX_VARIABLES + ".");
        }
    }

    private Variable choice(String name, Node.Mapping item) {
        for (String key : List.of("min", "max", "scale", "type")) {
            item.optional(key).ifPresent(node -> {
                throw node.place().error("A variable with 'values' takes no '" + key + "'. Remove one of the two.");
            });
        }
        Node listed = item.required("values", "[steel, titanium]");
        List<Node> values = listed.items(MAX_LABELS);
        List<String> labels = values.stream().map(VariablesReader::line).toList();
        boolean numeric = values.stream()
                .allMatch(value -> value instanceof Node.Scalar scalar && scalar.kind() == Node.Kind.NUMBER);
        long different = numeric
                ? values.stream().map(Node::number).distinct().count()
                : labels.stream().distinct().count();
        if (labels.isEmpty() || different < labels.size()) {
            throw listed.place().error("List one or more values, each once; found [" + Spelling.list(labels) + "].");
        }
        if (numeric) {
            numericChoices.add(name);
        }
        return new Variable.Choice(name, labels);
    }

    private static Variable range(String name, Node.Mapping item) {
        boolean whole = item.optional("type")
                .map(type -> type.oneOf("type", List.of("real", "integer")))
                .equals(Optional.of("integer"));
        boolean log = item.optional("scale")
                .map(scale -> scale.oneOf("scale", List.of("linear", "log")))
                .equals(Optional.of("log"));
        Node min = item.required("min", "0");
        Node max = item.required("max", "1");
        if (min.number() >= max.number()) {
            throw min.place()
                    .error("For " + quote(name) + ", min " + min.text() + " is not below max " + max.text()
                            + ". Swap or widen them.");
        }
        if (log && min.number() <= 0) {
            throw min.place()
                    .error("A log scale needs a min above 0, not " + min.text() + ". Raise it, or drop 'scale: log'.");
        }
        if (!Double.isFinite(log ? max.number() / min.number() : max.number() - min.number())) {
            throw max.place()
                    .error("The range from " + min.text() + " to " + max.text()
                            + " is too wide to compute with. Narrow it.");
        }
        return whole
                ? new Variable.Whole(name, min.whole(-MAX_WHOLE, MAX_WHOLE), max.whole(-MAX_WHOLE, MAX_WHOLE), log)
                : new Variable.Real(name, min.number(), max.number(), log);
    }
}
