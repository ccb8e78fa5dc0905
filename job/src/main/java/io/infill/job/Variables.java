package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.text.Place;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A job's variables, and a design's values as users and simulators see them. A position counts through {@link #names},
 * which include the pinned variables that a {@link Design} leaves out.
 */
public final class Variables {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");
    private final List<JobVariable> all;
    private final SearchSpace space;
    private final List<Conditions.When> conditions;
    private final Map<String, JobVariable> byName = new LinkedHashMap<>();

    Variables(List<JobVariable> all, List<Conditions.When> conditions, List<SearchSpace.Equality> equalities) {
        this.conditions = List.copyOf(conditions);
        this.all = List.copyOf(all);
        this.space = new SearchSpace(
                all.stream()
                        .filter(variable -> !variable.pinned())
                        .map(JobVariable::domain)
                        .toList(),
                conditions.stream().map(Conditions.When::compiled).toList(),
                equalities);
        all.forEach(variable -> byName.put(variable.name(), variable));
    }

    public SearchSpace space() {
        return space;
    }

    List<Conditions.When> conditions() {
        return conditions;
    }

    public List<JobVariable> all() {
        return all;
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    public JobVariable get(String name) {
        return Objects.requireNonNull(byName.get(name), name);
    }

    public boolean isNumeric(String name) {
        return get(name).numeric();
    }

    /** The value of a numeric variable, or the index of a label. */
    public double number(Design design, String name) {
        JobVariable variable = get(name);
        return variable.number(entry(design, variable));
    }

    /** The value as a table shows it. */
    public String text(Design design, String name) {
        JobVariable variable = get(name);
        return variable.text(entry(design, variable));
    }

    /** Whether a simulator gets the value as an integer. */
    public boolean isInteger(String name, String text) {
        JobVariable variable = get(name);
        return (!(variable.domain() instanceof Variable.Real) || variable.whole()) && text.matches("-?\\d{1,15}");
    }

    /** Whether the variable matters in this design, which it does unless its {@code when} is false. */
    public boolean applies(Design design, String name) {
        int dimension = get(name).dimension();
        return space.conditions().stream()
                .allMatch(condition ->
                        condition.variable() != dimension || condition.applies().test(design));
    }

    /** The design as one JSON object, which {@link #fromJson} reads back exactly. */
    public String toJson(Design design) {
        return toJson(texts(design));
    }

    /** Values that need be no design of this job's, as one JSON object. */
    public String toJson(Map<String, String> texts) {
        Place nowhere = new Place("", 0);
        Map<String, Node> values = new LinkedHashMap<>();
        texts.forEach((name, text) -> values.put(
                name,
                new Node.Scalar(
                        nowhere,
                        text,
                        has(name)
                                        && isNumeric(name)
                                        && JSON_NUMBER.matcher(text).matches()
                                ? Node.Kind.NUMBER
                                : Node.Kind.TEXT)));
        return Documents.toJson(new Node.Mapping(nowhere, values));
    }

    /** Each value as a table shows it. */
    public Map<String, String> texts(Design design) {
        Map<String, String> texts = new LinkedHashMap<>();
        byName.keySet().forEach(name -> texts.put(name, text(design, name)));
        return texts;
    }

    public Design fromJson(String json) {
        return design(Documents.read(json));
    }

    /**
     * A stored design as it is, from the text of each value. Its numbers may lie {@link #outside} their ranges. Empty if a
     * value is missing, is not listed or is not the pinned one. What an unused variable was sent does not matter.
     */
    public Optional<Design> stored(Map<String, String> texts) {
        double[] values = entries(texts);
        return unheld(values).isPresent() ? Optional.empty() : Optional.of(assemble(values));
    }

    /** Why {@link #stored} gives no design, if it gives none. */
    public Optional<String> unlisted(Map<String, String> texts) {
        return unheld(entries(texts)).map(name -> mismatch(name, texts));
    }

    /**
     * Where a model can place a stored design that {@link #stored} may refuse: a pinned variable may have any value, and
     * a number may lie between those of an ordered list.
     */
    public Optional<Design> placed(Map<String, String> texts) {
        double[] values = looseEntries(texts);
        return unheld(values).isPresent() ? Optional.empty() : Optional.of(assemble(values));
    }

    /** Why {@link #placed} gives no design, if it gives none. */
    public Optional<String> unplaced(Map<String, String> texts) {
        return unheld(looseEntries(texts)).map(name -> mismatch(name, texts));
    }

    /** These variables with each pinned one at the value that the texts give it. */
    Variables pinnedAt(Map<String, String> texts) {
        List<JobVariable> moved = pinnedOtherwise(texts);
        return new Variables(
                all.stream()
                        .map(variable -> moved.contains(variable) && variable.numeric()
                                ? variable.pinnedAt(texts.getOrDefault(variable.name(), ""))
                                : variable)
                        .toList(),
                conditions,
                space.equalities());
    }

    /** The pinned variables that have another value than their own. */
    public List<JobVariable> pinnedOtherwise(Map<String, String> texts) {
        return all.stream()
                .filter(variable -> variable.pinned()
                        && variable.entry(texts.getOrDefault(variable.name(), ""))
                                .isEmpty())
                .toList();
    }

    private String mismatch(String name, Map<String, String> texts) {
        return name + " is " + quote(texts.getOrDefault(name, "")) + ", not "
                + get(name).allowed();
    }

    private double[] looseEntries(Map<String, String> texts) {
        double[] values = entries(texts);
        for (int position = 0; position < values.length; position++) {
            JobVariable variable = all.get(position);
            String text = texts.getOrDefault(variable.name(), "");
            if (Double.isNaN(values[position])) {
                boolean given = variable.numeric() ? Double.isFinite(variable.number(text)) : !text.isEmpty();
                values[position] = variable.pinned() && given
                        ? 0
                        : variable.entryBetween(text).orElse(Double.NaN);
            }
        }
        return values;
    }

    private double[] entries(Map<String, String> texts) {
        double[] values = new double[all.size()];
        for (int position = 0; position < values.length; position++) {
            JobVariable variable = all.get(position);
            OptionalDouble entry = variable.entry(texts.getOrDefault(variable.name(), ""));
            values[position] = entry.isEmpty()
                    ? Double.NaN
                    : variable.admit(entry.getAsDouble()).orElse(entry.getAsDouble());
        }
        return values;
    }

    private Optional<String> unheld(double[] values) {
        for (int position = 0; position < values.length; position++) {
            String name = all.get(position).name();
            if (Double.isNaN(values[position]) && applies(assemble(values), name)) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    /** Why the design is not one of this job's, if it is not. */
    public Optional<String> outside(Design design) {
        return all.stream()
                .filter(variable -> variable.admit(entry(design, variable)).isEmpty())
                .findFirst()
                .map(variable ->
                        variable.name() + " is " + text(design, variable.name()) + ", not " + variable.allowed());
    }

    /** Reads a design, and refuses a value that is not allowed. Pinned and unused variables may be left out. */
    public Design design(Node node) {
        Node.Mapping given = node.mapping().allowing(byName.keySet());
        double[] values = new double[all.size()];
        Arrays.setAll(
                values,
                position -> given.optional(all.get(position).name())
                        .map(value ->
                                value(position, value.text()).orElseThrow(() -> refusal(value, all.get(position))))
                        .orElse(Double.NaN));
        missing(values).ifPresent(name -> {
            throw lacks(given, name);
        });
        return assemble(values);
    }

    /** The design with a value for each position. Where it is NaN or the variable is unused, the first or lowest. */
    public Design assemble(double[] values) {
        double[] entries = new double[space.dimensions()];
        for (int position = 0; position < values.length; position++) {
            JobVariable variable = all.get(position);
            if (!variable.pinned()) {
                entries[variable.dimension()] =
                        Double.isNaN(values[position]) ? variable.domain().fromUnit(0) : values[position];
            }
        }
        return conditions.isEmpty() ? Design.of(entries) : space.canonical(Design.of(entries));
    }

    /** The first variable whose value is NaN although the design needs it. */
    public Optional<String> missing(double[] values) {
        return IntStream.range(0, values.length)
                .filter(position ->
                        Double.isNaN(values[position]) && !all.get(position).pinned())
                .mapToObj(position -> all.get(position).name())
                .filter(name -> applies(assemble(values), name))
                .findFirst();
    }

    /** The design's value for each position, as {@link #assemble} takes them. */
    public double[] values(Design design) {
        return all.stream().mapToDouble(variable -> entry(design, variable)).toArray();
    }

    /** The value that a text stands for, if the variable allows it. */
    public OptionalDouble value(int position, String text) {
        OptionalDouble entry = all.get(position).entry(text);
        return entry.isPresent() ? all.get(position).admit(entry.getAsDouble()) : entry;
    }

    /** What a variable may hold, in words. */
    public String allowed(int position) {
        return all.get(position).allowed();
    }

    private static double entry(Design design, JobVariable variable) {
        return variable.pinned() ? 0 : design.value(variable.dimension());
    }

    private static RuntimeException lacks(Node given, String name) {
        return given.place().error("The variable " + quote(name) + " has no value. Give one for each variable.");
    }

    private static RuntimeException refusal(Node value, JobVariable variable) {
        return value.place().error(value.shown() + " is not " + variable.allowed() + ".");
    }
}
