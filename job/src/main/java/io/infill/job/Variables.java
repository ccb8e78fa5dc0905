package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.text.Numbers;
import io.infill.text.Place;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** A job's variables, and a design's values as users and simulators see them. */
public final class Variables {
    private final SearchSpace space;
    private final Set<String> numericChoices;
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    /** @param numericChoices the variables whose {@code values} are all numbers, and are passed on as such */
    Variables(List<Variable> variables, Set<String> numericChoices) {
        this.space = new SearchSpace(variables);
        this.numericChoices = Set.copyOf(numericChoices);
        variables.forEach(variable -> positions.put(variable.name(), positions.size()));
    }

    public SearchSpace space() {
        return space;
    }

    public List<String> names() {
        return List.copyOf(positions.keySet());
    }

    public boolean has(String name) {
        return positions.containsKey(name);
    }

    public boolean isNumeric(String name) {
        return !(variable(name) instanceof Variable.Choice) || numericChoices.contains(name);
    }

    /** The value of a numeric variable. */
    public double number(Design design, String name) {
        double value = design.value(position(name));
        return variable(name) instanceof Variable.Choice choice
                ? Double.parseDouble(choice.labels().get((int) value))
                : value;
    }

    /** The value as a table shows it. */
    public String text(Design design, String name) {
        double value = design.value(position(name));
        return variable(name) instanceof Variable.Choice choice
                ? choice.labels().get((int) value)
                : Numbers.format(value);
    }

    /** Whether a simulator gets the value as an integer. */
    public boolean isInteger(Design design, String name) {
        return !(variable(name) instanceof Variable.Real) && text(design, name).matches("-?\\d{1,15}");
    }

    /** The design as one JSON object, which {@link #fromJson} reads back exactly. */
    public String toJson(Design design) {
        Place nowhere = new Place("", 0);
        Map<String, Node> values = new LinkedHashMap<>();
        for (String name : positions.keySet()) {
            values.put(
                    name,
                    new Node.Scalar(nowhere, text(design, name), isNumeric(name) ? Node.Kind.NUMBER : Node.Kind.TEXT));
        }
        return Documents.toJson(new Node.Mapping(nowhere, values));
    }

    public Design fromJson(String json) {
        return design(Documents.read(json));
    }

    /** Reads a value for each variable, and refuses one that the variable does not allow. */
    public Design design(Node node) {
        Node.Mapping given = node.mapping().allowing(positions.keySet());
        double[] values = new double[space.dimensions()];
        positions.forEach((name, position) -> {
            Node value = given.optional(name)
                    .orElseThrow(() -> given.place()
                            .error("The variable " + quote(name) + " has no value. Give one for each variable."));
            values[position] = value(position, value.text())
                    .orElseThrow(() -> value.place().error(value.shown() + " is not " + allowed(position) + "."));
        });
        return Design.of(values);
    }

    /** The value that a text stands for, if the variable allows it. */
    public OptionalDouble value(int position, String text) {
        Variable variable = space.variables().get(position);
        if (variable instanceof Variable.Choice choice) {
            return label(choice, text);
        }
        double value = Numbers.parse(text).orElse(Double.NaN);
        boolean fits = variable instanceof Variable.Whole whole
                ? Numbers.isWhole(value) && value >= (double) whole.min() && value <= (double) whole.max()
                : variable instanceof Variable.Real real && value >= real.min() && value <= real.max();
        return fits ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** What a variable may hold, in words. */
    public String allowed(int position) {
        Variable variable = space.variables().get(position);
        if (variable instanceof Variable.Real real) {
            return "a number from " + Numbers.format(real.min()) + " to " + Numbers.format(real.max());
        }
        return variable instanceof Variable.Whole whole
                ? "a whole number from " + whole.min() + " to " + whole.max()
                : "one of " + Spelling.list(((Variable.Choice) variable).labels());
    }

    private OptionalDouble label(Variable.Choice choice, String text) {
        List<String> labels = choice.labels();
        int exact = labels.indexOf(text);
        if (exact >= 0) {
            return OptionalDouble.of(exact);
        }
        int[] alike = IntStream.range(0, labels.size())
                .filter(i -> numericChoices.contains(choice.name())
                        ? Numbers.parse(labels.get(i)).equals(Numbers.parse(text))
                        : TextFiles.fold(labels.get(i)).equals(TextFiles.fold(text)))
                .toArray();
        return alike.length == 1 ? OptionalDouble.of(alike[0]) : OptionalDouble.empty();
    }

    private Variable variable(String name) {
        return space.variables().get(position(name));
    }

    private int position(String name) {
        return Objects.requireNonNull(positions.get(name), name);
    }
}
