package io.infill.benchmarks.histories;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job file as the model knows it. {@link RandomJobs} changes a fresh copy, and nothing changes it after that. */
final class JobModel {
    static final String LEVEL = "mesh";

    final String evaluator;
    final Map<String, Dimension> variables = new LinkedHashMap<>();
    /** Each has a speed among the defined values, as CASE.speed. The formulas read the greatest of an output over them. */
    final List<String> cases = new ArrayList<>();

    /** None needs an output, so all go to the simulator. */
    final Map<String, Expr> defined = new LinkedHashMap<>();
    /** By name. The one called gain is maximised. */
    final Map<String, Expr> objectives = new LinkedHashMap<>();

    final List<Expr> constraints = new ArrayList<>();
    final List<Expr> valid = new ArrayList<>();
    /** The keys that hold one value, such as the budget. */
    Named keys = Named.NONE;

    Named settings = Named.NONE;
    Named start = Named.NONE;
    /** As a share of a fine run, or 0 if the job has no levels. */
    double coarseCost;
    /** Once its levels are dropped, a job has a variable that is pinned to the last. */
    boolean hadLevels;

    /** Whether x has a tolerance, which gives the front yields and changes nothing else. */
    boolean tolerance;

    JobModel(String evaluator) {
        this.evaluator = evaluator;
    }

    JobModel copy() {
        JobModel copy = new JobModel(evaluator);
        copy.variables.putAll(variables);
        copy.cases.addAll(cases);
        copy.defined.putAll(defined);
        copy.objectives.putAll(objectives);
        copy.constraints.addAll(constraints);
        copy.valid.addAll(valid);
        copy.keys = keys;
        copy.settings = settings;
        copy.start = start;
        copy.coarseCost = coarseCost;
        copy.hadLevels = hadLevels;
        copy.tolerance = tolerance;
        return copy;
    }

    /** This job, if it had just one of its load cases. */
    JobModel only(String name) {
        JobModel copy = copy();
        copy.cases.retainAll(List.of(name));
        return copy;
    }

    /** The names that a simulator's output has in a design's row. */
    Stream<String> columns(String output) {
        return cases.isEmpty() ? Stream.of(output) : cases.stream().map(name -> Named.inCase(name, output));
    }

    boolean manual() {
        return evaluator.equals("manual");
    }

    boolean noisy() {
        return keys.cell("noisy").equals("true");
    }

    boolean levelled() {
        return coarseCost > 0;
    }

    int budget() {
        return (int) keys.number("budget");
    }

    Stream<Expr> formulas() {
        return Stream.of(objectives.values(), constraints, valid).flatMap(Collection::stream);
    }

    Set<String> outputs() {
        return formulas().flatMap(formula -> formula.outputs().stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    Set<String> outputColumns() {
        return outputs().stream().flatMap(this::columns).collect(Collectors.toSet());
    }

    boolean needsStartResult() {
        return formulas().flatMap(Expr::startOutputs).findAny().isPresent();
    }

    /** What tells designs apart: a later variable has its earlier value, and one that does not matter its lowest. */
    Named design(Named given) {
        Named design = Named.NONE;
        for (Dimension variable : variables.values()) {
            String value = given.has(variable.name()) ? given.cell(variable.name()) : variable.was();
            design = design.with(variable.name(), variable.matters(design) ? value : variable.lowest());
        }
        return design;
    }

    String yaml() {
        List<String> lines = new ArrayList<>(List.of("evaluator: " + evaluator));
        keys.cells().forEach((key, value) -> lines.add(key + ": " + value));
        lines.add("variables: "
                + Stream.concat(
                                variables.values().stream()
                                        .map(Dimension::yaml)
                                        .map(yaml -> tolerance
                                                ? yaml.replace("{name: x,", "{name: x, tolerance: 0.03,")
                                                : yaml),
                                Stream.of("{name: mesh, value: fine}").filter(pinned -> hadLevels && !levelled()))
                        .toList());
        lines.add("objectives: "
                + objectives.entrySet().stream()
                        .map(goal -> "{name: %s, %s: '%s'}"
                                .formatted(
                                        goal.getKey(),
                                        goal.getKey().equals("gain") ? "maximize" : "minimize",
                                        reduced(goal.getValue())))
                        .toList());
        lines.add(cases.stream()
                .map(name -> name + ": {speed: "
                        + Objects.requireNonNull(defined.get(name + ".speed")).text() + "}")
                .collect(Collectors.joining(", ", "cases: {", "}")));
        lines.add(defined.entrySet().stream()
                .filter(value -> !value.getKey().contains("."))
                .map(value -> value.getKey() + ": " + value.getValue().text())
                .collect(Collectors.joining(", ", "define: {", "}")));
        lines.add("constraints: " + constraints.stream().map(this::reduced).toList());
        lines.add("valid: " + valid.stream().map(Expr::text).toList());
        lines.add("settings: " + settings);
        lines.add("start: [" + start + "]");
        if (levelled()) {
            lines.add("fidelity: {name: mesh, levels: [{value: coarse, cost: " + coarseCost
                    + "}, {value: fine, cost: 1}]}");
        }
        lines.removeIf(line -> line.matches("\\w+: [\\[\\]{}]+"));
        return String.join("\n", lines);
    }

    private String reduced(Expr formula) {
        return cases.isEmpty() ? formula.text() : formula.text().replaceAll("\\b[fgh]\\b", "max($0)");
    }
}
