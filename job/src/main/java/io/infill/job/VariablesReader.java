package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Variable;
import io.infill.text.Spelling;
import io.infill.text.document.Node;
import io.infill.text.expression.ExpressionParser;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads the {@code variables} of a job file. */
final class VariablesReader {
    private static final int MAX_VARIABLES = 1000;
    private static final int MAX_LABELS = 1000;
    private static final int MAX_NAME_LENGTH = 200;
    private static final long MAX_WHOLE = 100_000_000_000_000L;
    private static final double MAX_STEPS = 1e12;
    private static final List<String> KEYS = List.of(
            "name",
            "min",
            "max",
            "type",
            "scale",
            "step",
            "values",
            "ordered",
            "value",
            "when",
            "unit",
            "count",
            "was",
            "tolerance");

    private final Map<String, JobVariable> variables = new LinkedHashMap<>();
    private final Map<String, Node> conditions = new LinkedHashMap<>();
    private int dimensions;

    private VariablesReader() {}

    static Variables read(Node listed) {
        VariablesReader reader = new VariablesReader();
        listed.items(MAX_VARIABLES).forEach(item -> reader.add(item.mapping()));
        if (reader.dimensions == 0) {
            throw listed.place()
                    .error((reader.variables.isEmpty() ? "The list is empty." : "Every variable is pinned.")
                            + " Add a variable, such as {name: span, min: 1, max: 2}.");
        }
        List<JobVariable> all = List.copyOf(reader.variables.values());
        return new Variables(
                all, Conditions.read(reader.conditions, new Variables(all, List.of(), List.of())), List.of());
    }

    /** One item stands for several variables if it has a {@code count}. */
    static List<String> names(Node.Mapping item) {
        String stem = name(item.required("name", "span"));
        OptionalInt count = JobFile.count(item, "count", MAX_VARIABLES);
        return count.isEmpty()
                ? List.of(stem)
                : IntStream.rangeClosed(1, count.getAsInt())
                        .mapToObj(i -> stem + i)
                        .toList();
    }

    static Optional<String> unit(Node.Mapping item) {
        return item.optional("unit").map(VariablesReader::line);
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
        Optional<Node> when = item.optional("when");
        // Parsed before the keys are checked: a comma in it makes stray keys, and the parser explains that.
        when.ifPresent(ExpressionParser::ofJob);
        item.allowing(KEYS);
        for (String name : names(item)) {
            if (variables.put(name, variable(name, item)) != null) {
                throw item.place().error("Two variables are named " + quote(name) + ". Rename one.");
            }
            when.ifPresent(condition -> conditions.put(name, condition));
        }
        if (variables.size() > MAX_VARIABLES) {
            throw item.place().error(variables.size() + " variables are more than the limit of " + MAX_VARIABLES + ".");
        }
    }

    private JobVariable variable(String name, Node.Mapping item) {
        Optional<String> when = item.optional("when").map(Node::text);
        Optional<Node> pinned = item.optional("value");
        if (pinned.isPresent()) {
            if (pinned.get() instanceof Node.Sequence) {
                throw pinned.get().place().error("'value' pins a variable to one value. For a list, write 'values'.");
            }
            refuse(item, "'value'", "min", "max", "scale", "step", "values", "ordered", "when");
            return new JobVariable(
                    new Variable.Choice(name, List.of(line(pinned.get()))),
                    isNumber(pinned.get()),
                    false,
                    JobVariable.PINNED,
                    unit(item),
                    when);
        }
        Optional<Node> listed = item.optional("values");
        if (listed.isEmpty()) {
            refuse(item, "a range", "ordered");
            return new JobVariable(range(name, item), true, isInteger(item), dimensions++, unit(item), when);
        }
        refuse(item, "'values'", "min", "max", "scale", "type", "step");
        boolean numeric = listed.get().items(MAX_LABELS).stream().allMatch(VariablesReader::isNumber);
        return new JobVariable(
                choice(name, item, listed.get(), numeric), numeric, false, dimensions++, unit(item), when);
    }

    private static void refuse(Node.Mapping item, String kind, String... keys) {
        for (String key : keys) {
            item.optional(key).ifPresent(node -> {
                throw node.place().error("A variable with " + kind + " takes no '" + key + "'. Remove one of the two.");
            });
        }
    }

    static boolean isNumber(Node value) {
        return value instanceof Node.Scalar scalar && scalar.kind() == Node.Kind.NUMBER;
    }

    private static Variable choice(String name, Node.Mapping item, Node listed, boolean numeric) {
        List<Node> values = listed.items(MAX_LABELS);
        List<String> labels = values.stream().map(VariablesReader::line).toList();
        long different = numeric
                ? values.stream().map(Node::number).distinct().count()
                : labels.stream().distinct().count();
        if (labels.isEmpty() || different < labels.size()) {
            throw listed.place().error("List one or more values, each once; found [" + Spelling.list(labels) + "].");
        }
        boolean ordered = item.optional("ordered").map(JobFile::flag).orElse(numeric);
        if (!numeric) {
            // Labels such as low, medium and high have the order in which they are listed.
            return new Variable.Choice(
                    name,
                    labels,
                    IntStream.range(0, ordered ? labels.size() : 0)
                            .asDoubleStream()
                            .boxed()
                            .toList());
        }
        List<Node> rising =
                values.stream().sorted(Comparator.comparingDouble(Node::number)).toList();
        return ordered
                ? new Variable.Choice(
                        name,
                        rising.stream().map(VariablesReader::line).toList(),
                        rising.stream().map(Node::number).toList())
                : new Variable.Choice(name, labels);
    }

    private static boolean isInteger(Node.Mapping item) {
        return item.optional("type")
                .map(type -> type.oneOf("type", List.of("real", "integer")))
                .equals(Optional.of("integer"));
    }

    private static Variable range(String name, Node.Mapping item) {
        boolean whole = isInteger(item);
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
        double step = item.optional("step")
                .map(node -> step(node, whole, max.number() - min.number()))
                .orElse(0.0);
        if (!whole) {
            return new Variable.Real(name, min.number(), max.number(), log, step);
        }
        long lowest = min.whole(-MAX_WHOLE, MAX_WHOLE);
        long highest = max.whole(-MAX_WHOLE, MAX_WHOLE);
        return step > 1
                ? new Variable.Real(name, (double) lowest, (double) highest, log, step)
                : new Variable.Whole(name, lowest, highest, log);
    }

    private static double step(Node node, boolean whole, double range) {
        double step = whole ? (double) node.whole(1, MAX_WHOLE) : node.number();
        if (!(step > 0) || range / step < 1 - 1e-9) {
            throw node.place()
                    .error("The step " + node.text() + " must be above 0, and no larger than the range. Correct it.");
        }
        if (range / step > MAX_STEPS) {
            throw node.place().error("The step " + node.text() + " is too fine for the range. Leave it out.");
        }
        return step;
    }
}
