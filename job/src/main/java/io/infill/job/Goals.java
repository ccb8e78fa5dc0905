package io.infill.job;

import io.infill.core.api.Design;
import io.infill.text.Spelling;
import io.infill.text.expression.Expression;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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

    private final Variables variables;
    private final Map<String, Expression> defined;
    private final Map<String, Expression> meanings;
    private final List<Objective> objectives;
    private final List<Constraint> constraints;
    private final List<Validity> validity;
    private final Optional<Map<String, Double>> start;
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
            Map<String, Expression> defined,
            Map<String, Expression> meanings,
            List<Objective> objectives,
            List<Constraint> constraints,
            List<Validity> validity,
            Optional<Map<String, Double>> start) {
        this.validity = validity;
        this.variables = variables;
        this.meanings = meanings;
        this.defined = Collections.unmodifiableMap(new LinkedHashMap<>(defined));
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
                        && !Objects.equals(meanings.get(name), earlier.meanings.get(name)))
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

    /** The needed outputs as a method takes them, with NaN for each that is missing or not finite. */
    public double[] outputVector(Map<String, Double> outputs) {
        return outputVector(neededOutputs, outputs);
    }

    public static double[] outputVector(List<String> names, Map<String, Double> outputs) {
        return names.stream()
                .mapToDouble(name -> outputs.getOrDefault(name, Double.NaN))
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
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
        return new Goals(variables, defined, meanings, direct, constraints, validity, start);
    }

    public Values values(Design design, Map<String, Double> outputs) {
        return new Values(variables, design, outputs, start.orElse(Map.of()));
    }

    /** Why {@code valid} takes a run for a failure, if it does. */
    public Optional<String> breach(Design design, Map<String, Double> outputs) {
        return validity.stream()
                .flatMap(check -> check.breach(values(design, outputs), outputsOf(check.condition()), outputs).stream())
                .findFirst();
    }

    /** An output in a branch of {@code if} that does not apply is not needed. */
    public Score score(Design design, Map<String, Double> outputs) {
        Optional<String> breach = breach(design, outputs);
        if (breach.isPresent()) {
            return new Score.Invalid(breach.get(), List.of());
        }
        Values values = values(design, outputs);
        // Reading it again notes the outputs for lack of which it is undecided.
        validity.stream()
                .map(Validity::condition)
                .filter(condition -> Double.isNaN(values(design, outputs).of(condition)))
                .forEach(values::of);
        double[] minimised = objectives.stream()
                .mapToDouble(objective -> objective.flip(tidied(objective.formula(), values.of(objective.formula()))))
                .toArray();
        double[] excess = outputConstraints.stream().mapToDouble(values::excess).toArray();
        if (!values.unusable().isEmpty()) {
            return unusable(values.unusable(), outputs);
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
        return new Score.Valid(minimised, excess, Math.min(violation, Double.MAX_VALUE), outputVector(outputs));
    }

    Goals withStart(Map<String, Double> outputs) {
        return new Goals(
                variables, defined, meanings, objectives, constraints, validity, Optional.of(Map.copyOf(outputs)));
    }

    boolean awaitsStart() {
        return start.isEmpty() && !startOutputs.isEmpty();
    }

    Compiler compiler(List<String> outputNames, Map<String, ToDoubleFunction<Design>> exact) {
        return new Compiler(variables, outputNames, start.orElse(Map.of()), exact);
    }

    private static Score unusable(Set<String> names, Map<String, Double> outputs) {
        List<String> own =
                names.stream().filter(name -> !name.startsWith(Scope.START)).toList();
        List<String> lacking =
                own.stream().filter(name -> !outputs.containsKey(name)).toList();
        if (!lacking.isEmpty()) {
            return new Score.Invalid("Missing output " + Spelling.list(lacking) + ". " + whatCame(outputs), lacking);
        }
        if (own.isEmpty()) {
            List<String> awaited = names.stream()
                    .map(name -> "start(" + outputName(name) + ")")
                    .toList();
            return new Score.Invalid("The start design has not given " + Spelling.list(awaited) + " yet.", awaited);
        }
        return invalid("Output " + own.get(0) + " is " + outputs.get(own.get(0)) + ".", outputs);
    }

    private static String outputName(String name) {
        return name.startsWith(Scope.START) ? name.substring(Scope.START.length()) : name;
    }

    private static Score invalid(String problem, Map<String, Double> outputs) {
        return new Score.Invalid(problem + " " + whatCame(outputs), List.of());
    }

    private static String whatCame(Map<String, Double> outputs) {
        return outputs.isEmpty() ? "No output came." : "These came: " + Spelling.list(outputs.keySet()) + ".";
    }

    /** Sums of stock sizes that are equal must tie, or a dominated design would stay on the front. */
    private double tidied(Expression formula, double value) {
        boolean computed =
                !(formula instanceof Expression.Name) && formula.names().allMatch(variables::has);
        return computed && Double.isFinite(value) ? new BigDecimal(value, new MathContext(14)).doubleValue() : value;
    }
}
