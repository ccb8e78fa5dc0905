package io.infill.job;

import io.infill.core.api.Design;
import io.infill.job.expression.Expression;
import io.infill.job.expression.Inequality;
import io.infill.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job's objectives and constraints.
 *
 * @param designConstraints those on variables alone, which need no simulation
 * @param neededOutputs the outputs that the objectives, and then the constraints, read
 */
public record Goals(
        List<Objective> objectives,
        List<Inequality> outputConstraints,
        List<Inequality> designConstraints,
        List<String> neededOutputs) {

    public record Objective(String name, Expression formula, boolean maximize) {
        /** Turns a value in the user's sign into the minimised one, and back. */
        public double flip(double value) {
            return maximize ? -value : value;
        }
    }

    /** Turns a point in the user's signs into the minimised one, and back. */
    public double[] flip(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> objectives.get(i).flip(point[i]))
                .toArray();
    }

    /** These goals for a table that gives some objectives' values under their own names, without their outputs. */
    public Goals takingAsGiven(Set<String> objectiveNames) {
        List<Objective> direct = objectives.stream()
                .map(objective -> objectiveNames.contains(objective.name())
                        ? new Objective(objective.name(), new Expression.Name(objective.name()), objective.maximize())
                        : objective)
                .toList();
        List<String> needed = Stream.concat(
                        direct.stream().flatMap(objective -> objective.formula().names()),
                        outputConstraints.stream().flatMap(Inequality::names))
                .filter(name -> neededOutputs.contains(name) || objectiveNames.contains(name))
                .distinct()
                .toList();
        return new Goals(direct, outputConstraints, designConstraints, needed);
    }

    public Score score(Variables variables, Design design, Map<String, Double> outputs) {
        ToDoubleFunction<String> values =
                name -> variables.has(name) ? variables.number(design, name) : outputs.getOrDefault(name, Double.NaN);
        List<String> lacking = neededOutputs.stream()
                .filter(name -> !outputs.containsKey(name))
                .toList();
        if (!lacking.isEmpty()) {
            return new Score.Invalid("Missing output " + Spelling.list(lacking) + ". " + whatCame(outputs), lacking);
        }
        for (String name : neededOutputs) {
            if (!Double.isFinite(values.applyAsDouble(name))) {
                return invalid("Output " + name + " is " + outputs.get(name) + ".", outputs);
            }
        }
        double[] minimised = new double[objectives.size()];
        for (int i = 0; i < minimised.length; i++) {
            Objective objective = objectives.get(i);
            double value = objective.formula().evaluate(values);
            if (!Double.isFinite(value)) {
                return invalid("Objective " + objective.name() + " comes out as " + value + ".", outputs);
            }
            minimised[i] = objective.flip(value);
        }
        double[] excess = outputConstraints.stream()
                .mapToDouble(rule -> rule.excess(values))
                .toArray();
        for (int i = 0; i < excess.length; i++) {
            if (!Double.isFinite(excess[i])) {
                return invalid("Constraint '" + outputConstraints.get(i).text() + "' has no finite value.", outputs);
            }
        }
        double violation = DoubleStream.concat(
                        Arrays.stream(excess), designConstraints.stream().mapToDouble(rule -> rule.excess(values)))
                .map(over -> Double.isNaN(over) ? Double.MAX_VALUE : Math.max(0, over))
                .reduce(0, Double::sum);
        return new Score.Valid(minimised, excess, Math.min(violation, Double.MAX_VALUE));
    }

    private static Score invalid(String problem, Map<String, Double> outputs) {
        return new Score.Invalid(problem + " " + whatCame(outputs), List.of());
    }

    private static String whatCame(Map<String, Double> outputs) {
        return outputs.isEmpty() ? "No output came." : "These came: " + Spelling.list(outputs.keySet()) + ".";
    }
}
