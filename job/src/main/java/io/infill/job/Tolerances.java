package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.core.api.Scatter;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;

/** The {@code tolerance} of a job's variables, and the yield that {@code robust} asks for. */
public final class Tolerances {
    /** A tolerance is so many standard deviations. */
    private static final double DEVIATIONS = 3;

    /** A pinned variable is simulated within so many of them. */
    private static final double REACH = 4;

    private static final double LEAST_YIELD = 0.5;
    private static final double MOST_YIELD = 0.999;

    private final Map<String, Tolerance> byName = new LinkedHashMap<>();
    private final Variables variables;
    private final OptionalDouble required;

    /** @param width a share of the value, if it is relative */
    private record Tolerance(double width, boolean relative) {
        double deviationAt(double value) {
            return (relative ? width * Math.abs(value) : width) / DEVIATIONS;
        }
    }

    Tolerances(Node.Mapping job, Variables variables) {
        this.variables = variables;
        for (Node item : items(job)) {
            item.mapping()
                    .optional("tolerance")
                    .ifPresent(written -> VariablesReader.names(item.mapping())
                            .forEach(name -> byName.put(name, tolerance(written, variables.get(name)))));
        }
        required =
                job.optional("robust").stream().mapToDouble(this::requiredYield).findAny();
    }

    public boolean isEmpty() {
        return byName.isEmpty();
    }

    /** Of the variables that have one, in the order of a {@link Scatter}'s sources. */
    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    /** Each as a number or a percentage, by variable. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        byName.forEach((name, tolerance) -> texts.put(
                name,
                tolerance.relative()
                        ? Numbers.format(BigDecimal.valueOf(tolerance.width())
                                        .movePointRight(2)
                                        .round(new MathContext(12))
                                        .doubleValue())
                                + "%"
                        : Numbers.format(tolerance.width())));
        return texts;
    }

    /** Those of them that the job file pins. */
    public List<String> pinned() {
        return byName.keySet().stream()
                .filter(name -> variables.get(name).pinned())
                .toList();
    }

    /** The share of built parts that must meet all constraints, if the job is robust. */
    public OptionalDouble required() {
        return required;
    }

    /** The values of independent random parts that are built to a design. They need be no designs of the job's. */
    public List<Map<String, String>> sample(Map<String, String> nominal, int count, long seed) {
        Optional<Design> design = variables.placed(nominal);
        Random random = new Random(seed);
        List<Map<String, String>> parts = new ArrayList<>();
        while (parts.size() < count) {
            Map<String, String> part = new LinkedHashMap<>(nominal);
            byName.forEach((name, tolerance) -> {
                double value = variables.get(name).number(nominal.getOrDefault(name, ""));
                double built = value + random.nextGaussian() * tolerance.deviationAt(value);
                if (built != value
                        && design.map(known -> variables.applies(known, name)).orElse(true)) {
                    // With more digits it would not fit a solver's 20 columns.
                    part.put(name, Numbers.format(new BigDecimal(built, new MathContext(12)).doubleValue()));
                }
            });
            parts.add(part);
        }
        return parts;
    }

    /** Empty without tolerances, and for variables of which one with a tolerance is still pinned. */
    Optional<Scatter> scatter(Variables free) {
        if (isEmpty()
                || byName.keySet().stream().anyMatch(name -> free.get(name).pinned())) {
            return Optional.empty();
        }
        List<Scatter.Source> sources = new ArrayList<>();
        byName.forEach((name, tolerance) -> sources.add(new Scatter.Source(
                free.get(name).dimension(),
                tolerance.width / DEVIATIONS,
                tolerance.relative,
                variables.get(name).pinned()
                        ? OptionalDouble.of(variables.get(name).number(0))
                        : OptionalDouble.empty())));
        return Optional.of(new Scatter(sources, required));
    }

    /** The job file with a range in the place of each pinned value that has a tolerance. */
    Node.Mapping freeing(Node.Mapping job) {
        Map<String, Node> entries = new LinkedHashMap<>(job.entries());
        entries.put(
                "variables",
                new Node.Sequence(
                        job.place(),
                        items(job).stream().map(item -> freed(item.mapping())).toList()));
        job.optional("start")
                .ifPresent(start -> entries.put(
                        "start",
                        new Node.Sequence(
                                start.place(),
                                start.items(Integer.MAX_VALUE).stream()
                                        .map(this::withNominalValues)
                                        .toList())));
        return new Node.Mapping(job.place(), entries);
    }

    private Node freed(Node.Mapping item) {
        String name = VariablesReader.names(item).get(0);
        Tolerance tolerance = byName.get(name);
        if (tolerance == null || !variables.get(name).pinned()) {
            return item;
        }
        double value = variables.get(name).number(0);
        double reach = REACH * tolerance.deviationAt(value);
        Map<String, Node> entries = new LinkedHashMap<>(item.entries());
        entries.keySet().removeAll(List.of("value", "type"));
        return new Node.Mapping(item.place(), entries)
                .with("min", Numbers.format(value - reach), Node.Kind.NUMBER)
                .with("max", Numbers.format(value + reach), Node.Kind.NUMBER);
    }

    private Node withNominalValues(Node design) {
        Node.Mapping complete = design.mapping();
        for (String name : pinned()) {
            complete = complete.with(name, variables.get(name).text(0), Node.Kind.NUMBER);
        }
        return complete;
    }

    private static List<Node> items(Node.Mapping job) {
        return job.required("variables", "").items(Integer.MAX_VALUE);
    }

    private static Tolerance tolerance(Node written, JobVariable variable) {
        String text = written.text().replaceFirst("^(\u00B1|\\+/?-)\\s*", "");
        boolean relative = text.endsWith("%");
        double width = number(text) / (relative ? 100 : 1);
        if (!(width > 0) || (relative && width > 1)) {
            throw written.mismatch(
                    "a number above 0, or a percentage up to 100%, such as 0.1 or 5%. For no tolerance, leave it out");
        }
        if (!variable.numeric()
                || !(variable.pinned()
                        || (variable.domain().ordered() && variable.domain().levels() > 1))) {
            throw written.place()
                    .error(
                            quote(variable.name())
                                    + " is no number from a range or an ordered list of several, so it cannot scatter. Remove its tolerance, or use 'value'.");
        }
        Tolerance tolerance = new Tolerance(width, relative);
        double lowest = variable.number(variable.domain().fromUnit(0));
        double highest = variable.number(variable.domain().fromUnit(1));
        if (variable.pinned() && !(tolerance.deviationAt(lowest) > 1e-9 * Math.abs(lowest))) {
            throw written.place()
                    .error(written.shown() + " is next to nothing for the value " + Numbers.format(lowest)
                            + ". Give a larger tolerance, as a number.");
        }
        if (!variable.pinned()
                && tolerance.deviationAt(Math.max(Math.abs(lowest), Math.abs(highest))) > highest - lowest) {
            throw written.place()
                    .error(written.shown() + " is more than three times the range of " + quote(variable.name())
                            + ", so no model could tell how its parts behave. Widen the range, or pin the variable.");
        }
        return tolerance;
    }

    private double requiredYield(Node written) {
        double share = number(written.text()) / (written.text().endsWith("%") ? 100 : 1);
        if (!(share >= LEAST_YIELD && share <= MOST_YIELD + 1e-12)) {
            throw written.mismatch(
                    "the share of built parts that must meet the constraints, from 50% to 99.9%. For more, tighten the limits");
        }
        if (isEmpty()) {
            throw written.place()
                    .error(
                            "No variable has a 'tolerance', so all built parts would be alike. Add one, as in {name: wall, min: 1, max: 6, tolerance: 0.1}.");
        }
        return share;
    }

    private static double number(String text) {
        return Numbers.parse(text.replaceFirst("\\s*%$", "")).orElse(Double.NaN);
    }
}
