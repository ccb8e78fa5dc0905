package io.infill.job;

import io.infill.core.api.Design;
import io.infill.text.Spelling;
import io.infill.text.expression.Expression;
import io.infill.text.expression.Operator;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A job's defined values, objectives and constraints. */
public final class Goals {
    /** @param meaning equal for objectives of different files that compute the same */
    public record Objective(
            String name, Expression formula, Expression meaning, boolean maximize, Optional<String> unit) {
        /** Turns a value in the user's sign into the minimised one, and back. */
        public double flip(double value) {
            return maximize ? -value : value;
        }
    }

    /**
     * @param formulas each value of {@code define} and of the cases that is one number
     * @param meanings the same in a form that can be compared between files
     */
    record Definitions(Cases cases, Map<String, Expression> formulas, Map<String, Expression> meanings) {}

    private final Variables variables;
    private final Definitions definitions;
    private final Map<String, Expression> defined;
    private final ListFeatures features;
    private final List<CurveComparison> comparisons;
    private final List<CurveComparison> fits;
    private final List<Objective> objectives;
    private final List<Constraint> constraints;
    private final List<Validity> validity;
    private final Optional<OutputValues> start;
    private final List<String> requiredOutputs;
    private final List<Constraint> outputConstraints;
    private final List<Constraint> designConstraints;
    private final List<String> neededOutputs;
    private final List<String> readOutputs;
    private final List<String> startOutputs;
    private final Map<String, Expression> sent = new LinkedHashMap<>();

    /** @param start the start design's outputs, once they are known */
    Goals(
            Variables variables,
            Definitions definitions,
            List<Objective> objectives,
            List<Constraint> constraints,
            List<Validity> validity,
            Optional<OutputValues> start) {
        this.validity = validity;
        this.variables = variables;
        this.definitions = definitions;
        defined = Collections.unmodifiableMap(definitions.formulas());
        this.objectives = List.copyOf(objectives);
        this.constraints = List.copyOf(constraints);
        this.start = start;
        outputConstraints = constraints.stream()
                .filter(constraint -> constraint.kind() == Constraint.Kind.SIMULATED)
                .toList();
        designConstraints = constraints.stream()
                .filter(constraint -> constraint.kind() != Constraint.Kind.SIMULATED)
                .toList();
        List<String> read = Stream.concat(
                        objectives.stream()
                                .flatMap(objective -> objective.formula().names()),
                        outputConstraints.stream().flatMap(Constraint::names))
                .filter(name -> !variables.has(name))
                .distinct()
                .toList();
        neededOutputs = read.stream().map(Goals::outputName).distinct().toList();
        requiredOutputs = Stream.concat(
                        neededOutputs.stream(),
                        validity.stream().flatMap(check -> outputsOf(check.condition()).stream()))
                .distinct()
                .toList();
        readOutputs = Stream.concat(
                        requiredOutputs.stream(),
                        defined.values().stream().flatMap(formula -> outputsOf(formula).stream()))
                .distinct()
                .toList();
        startOutputs = Stream.concat(read.stream(), defined.values().stream().flatMap(Expression::names))
                .filter(name -> name.startsWith(Scope.START))
                .map(Goals::outputName)
                .distinct()
                .toList();
        defined.forEach((name, formula) -> {
            if (formula.names().allMatch(variables::has)) {
                sent.put(name, formula);
            }
        });
        Predicate<String> isOutput = name -> !variables.has(name) && !name.startsWith(Scope.START);
        List<Expression> minimised = objectives.stream()
                .map(objective -> objective.maximize()
                        ? Expression.call(Operator.NEGATE, objective.formula())
                        : objective.formula())
                .toList();
        List<Expression> goals = Stream.concat(
                        minimised.stream(), outputConstraints.stream().map(Constraint::difference))
                .toList();
        comparisons = comparisons(goals, isOutput);
        fits = comparisons(minimised, isOutput);
        features = new ListFeatures(
                goals, fits.stream().map(CurveComparison::residual).toList(), isOutput);
    }

    public Cases cases() {
        return definitions.cases();
    }

    /** Where the objectives and constraints compare a simulated list with data. */
    public List<CurveComparison> comparisons() {
        return comparisons;
    }

    /** Those of the objectives alone. */
    public List<CurveComparison> fits() {
        return fits;
    }

    /** Whether a formula may take an output for a list. */
    public boolean mayReadLists() {
        return Stream.of(
                        objectives.stream().map(Objective::formula),
                        outputConstraints.stream().map(Constraint::difference),
                        validity.stream().map(Validity::condition),
                        defined.values().stream())
                .flatMap(formulas -> formulas)
                .anyMatch(formula -> formula.usesLists() && !outputsOf(formula).isEmpty());
    }

    public List<Objective> objectives() {
        return objectives;
    }

    /** In the order of the job file. */
    public List<Constraint> constraints() {
        return constraints;
    }

    public List<Constraint> outputConstraints() {
        return outputConstraints;
    }

    /** Those on variables alone, which need no simulation. */
    public List<Constraint> designConstraints() {
        return designConstraints;
    }

    /** The outputs that the objectives, and then the constraints, read. */
    public List<String> neededOutputs() {
        return neededOutputs;
    }

    /** The needed outputs, and then those that only {@code valid} reads, which no model is fitted to. */
    public List<String> requiredOutputs() {
        return requiredOutputs;
    }

    /** The required outputs, and then those that only a defined value reads. */
    public List<String> readOutputs() {
        return readOutputs;
    }

    /** The outputs that formulas take from the start design. */
    public List<String> startOutputs() {
        return startOutputs;
    }

    /** Each value of {@code define}. */
    public Map<String, Expression> defined() {
        return defined;
    }

    /** The defined values that need no output, and so go to the simulator. */
    public Map<String, Expression> sent() {
        return Collections.unmodifiableMap(sent);
    }

    /** The defined values that both send to the simulator, and that the earlier goals worked out otherwise. */
    public List<String> sentOtherwiseThan(Goals earlier) {
        return sent.keySet().stream()
                .filter(name -> earlier.sent.containsKey(name)
                        && !Objects.equals(
                                definitions.meanings().get(name),
                                earlier.definitions.meanings().get(name)))
                .toList();
    }

    /** For each objective, the place of the one that computes the same among other goals, or -1. */
    public int[] placesIn(Goals other) {
        List<Expression> theirs =
                other.objectives.stream().map(Objective::meaning).toList();
        return objectives.stream()
                .map(Objective::meaning)
                .mapToInt(theirs::indexOf)
                .toArray();
    }

    /** The outputs that a formula reads. */
    public List<String> outputsOf(Expression formula) {
        return formula.names()
                .filter(name -> !variables.has(name))
                .map(Goals::outputName)
                .distinct()
                .toList();
    }

    /**
     * The columns that defined values and named constraints add to the results. One that is a variable, an objective or
     * an output under the same name is there already.
     */
    public Map<String, Expression> derived() {
        Map<String, Expression> derived = new LinkedHashMap<>(defined);
        constraints.forEach(
                constraint -> constraint.name().ifPresent(name -> derived.putIfAbsent(name, constraint.value())));
        derived.entrySet().removeIf(column -> column.getValue().isJust(column.getKey()));
        objectives.forEach(objective -> derived.remove(objective.name()));
        return derived;
    }

    /** Turns a point in the user's signs into the minimised one, and back. */
    public double[] flip(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> objectives.get(i).flip(point[i]))
                .toArray();
    }

    /** The needed outputs as a method takes them. */
    public ModelledOutputs modelled() {
        return modelled(neededOutputs);
    }

    /** @param outputNames the needed ones and any others */
    public ModelledOutputs modelled(List<String> outputNames) {
        return new ModelledOutputs(this, features, outputNames);
    }

    /** These goals for a table that gives some objectives' values under their own names, without their outputs. */
    public Goals takingAsGiven(Set<String> objectiveNames) {
        List<Objective> direct = objectives.stream()
                .map(objective -> objectiveNames.contains(objective.name())
                        ? new Objective(
                                objective.name(),
                                new Expression.Name(objective.name()),
                                objective.meaning(),
                                objective.maximize(),
                                objective.unit())
                        : objective)
                .toList();
        return new Goals(variables, definitions, direct, constraints, validity, start);
    }

    public Values values(Design design, OutputValues outputs) {
        return new Values(this, variables, design, outputs, start.orElse(OutputValues.NONE));
    }

    /** For outputs that are all numbers. */
    public Values values(Design design, Map<String, Double> numbers) {
        return values(design, OutputValues.of(numbers));
    }

    /** Why {@code valid} takes a run for a failure, if it does. */
    public Optional<String> breach(Design design, OutputValues outputs) {
        return validity.stream()
                .flatMap(check -> check.breach(values(design, outputs), outputsOf(check.condition()), outputs).stream())
                .findFirst();
    }

    /** An output in a branch of {@code if} that does not apply is not needed. */
    public Score score(Design design, OutputValues outputs) {
        Optional<String> breach = breach(design, outputs);
        if (breach.isPresent()) {
            return new Score.Invalid(breach.get(), List.of());
        }
        Values values = values(design, outputs);
        // Reading it again notes the outputs for lack of which it is undecided.
        validity.stream()
                .map(Validity::condition)
                .filter(condition -> Double.isNaN(values(design, outputs).holds(condition)))
                .forEach(values::holds);
        double[] minimised = objectives.stream()
                .mapToDouble(objective -> objective.flip(tidied(objective.formula(), values.of(objective.formula()))))
                .toArray();
        double[] excess = outputConstraints.stream().mapToDouble(values::excess).toArray();
        if (!values.unusable().isEmpty()) {
            return unusable(values.unusable(), outputs);
        }
        List<String> unrun = cases().unrun(neededOutputs, outputs);
        if (!unrun.isEmpty()) {
            return unusable(new LinkedHashSet<>(unrun), outputs);
        }
        if (values.mismatch().isPresent()) {
            return new Score.Invalid(values.mismatch().get(), List.of());
        }
        for (int i = 0; i < minimised.length; i++) {
            Objective objective = objectives.get(i);
            if (!Double.isFinite(minimised[i])) {
                return invalid(
                        "Objective " + objective.name() + " comes out as " + objective.flip(minimised[i]) + ".",
                        outputs);
            }
        }
        for (int i = 0; i < excess.length; i++) {
            if (!Double.isFinite(excess[i])) {
                return invalid("Constraint '" + outputConstraints.get(i).text() + "' has no finite value.", outputs);
            }
        }
        double violation = DoubleStream.concat(
                        Arrays.stream(excess), designConstraints.stream().mapToDouble(values::excess))
                .map(over -> Double.isNaN(over) ? Double.MAX_VALUE : Math.max(0, over))
                .reduce(0, Double::sum);
        return new Score.Valid(
                minimised,
                excess,
                Math.min(violation, Double.MAX_VALUE),
                modelled().vector(design, outputs));
    }

    Goals withStart(OutputValues outputs) {
        return new Goals(variables, definitions, objectives, constraints, validity, Optional.of(outputs));
    }

    Goals startedLike(Goals other) {
        return other.start.map(this::withStart).orElse(this);
    }

    /** These goals as formulas read them when the pinned variables have other values. */
    public Goals pinnedAt(Map<String, String> texts) {
        return variables.pinnedOtherwise(texts).isEmpty()
                ? this
                : new Goals(variables.pinnedAt(texts), definitions, objectives, constraints, validity, start);
    }

    boolean awaitsStart() {
        return start.isEmpty() && !startOutputs.isEmpty();
    }

    Compiler compiler(Map<String, Compiler.Slot> slots, Map<String, ToDoubleFunction<Design>> exact) {
        return new Compiler(variables, slots, start.orElse(OutputValues.NONE), exact);
    }

    private static List<CurveComparison> comparisons(List<Expression> formulas, Predicate<String> isOutput) {
        return formulas.stream()
                .filter(Expression::usesLists)
                .flatMap(formula -> CurveComparison.in(formula, isOutput).stream())
                .distinct()
                .toList();
    }

    private static Score unusable(Set<String> names, OutputValues outputs) {
        List<String> own =
                names.stream().filter(name -> !name.startsWith(Scope.START)).toList();
        List<String> lacking = own.stream().filter(name -> !outputs.has(name)).toList();
        if (!lacking.isEmpty()) {
            return new Score.Invalid("Missing output " + Spelling.list(lacking) + ". " + whatCame(outputs), lacking);
        }
        if (own.isEmpty()) {
            List<String> awaited = names.stream()
                    .map(name -> "start(" + outputName(name) + ")")
                    .toList();
            return new Score.Invalid("The start design has not given " + Spelling.list(awaited) + " yet.", awaited);
        }
        return invalid("Output " + own.get(0) + " is " + outputs.shown(own.get(0)) + ".", outputs);
    }

    static String outputName(String name) {
        return name.startsWith(Scope.START) ? name.substring(Scope.START.length()) : name;
    }

    private static Score invalid(String problem, OutputValues outputs) {
        return new Score.Invalid(problem + " " + whatCame(outputs), List.of());
    }

    static String whatCame(OutputValues outputs) {
        return outputs.isEmpty() ? "No output came." : "These came: " + Spelling.list(outputs.names()) + ".";
    }

    /** Sums of stock sizes that are equal must tie, or a dominated design would stay on the front. */
    private double tidied(Expression formula, double value) {
        boolean computed =
                !(formula instanceof Expression.Name) && formula.names().allMatch(variables::has);
        return computed && Double.isFinite(value) ? new BigDecimal(value, new MathContext(14)).doubleValue() : value;
    }
}
