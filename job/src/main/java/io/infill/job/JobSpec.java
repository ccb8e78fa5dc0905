package io.infill.job;

import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.text.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;

/**
 * A checked job.
 *
 * @param document the job file as it was read, from which everything else here derives
 * @param reference in the objectives' own signs; empty if the job gives none
 * @param start designs to evaluate before any other
 * @param reuse ids of jobs whose evaluations this one starts from
 * @param maxParallel the most designs that may be out at once
 */
public record JobSpec(
        Node.Mapping document,
        String name,
        String evaluator,
        String settingsJson,
        Variables variables,
        Goals goals,
        int budget,
        Algorithm algorithm,
        OptionalInt batch,
        OptionalLong seed,
        List<Double> reference,
        List<Design> start,
        List<String> reuse,
        Stop stop,
        OptionalInt maxParallel) {

    public static final int MAX_BUDGET = 1_000_000;
    private static final String MANUAL = "manual";

    /** A method and the parameters that the job sets. */
    public record Algorithm(Method method, Map<String, String> parameters) {
        public String name() {
            return method.name();
        }
    }

    /** Whether people, and not workers, evaluate the designs. */
    public boolean manual() {
        return evaluator.equals(MANUAL);
    }

    /** Whether designs are proposed as slots come free, and not batch by batch. */
    public boolean asynchronous() {
        return batch.isEmpty() && algorithm.method().asynchronous();
    }

    /** The job's reference point with maximised objectives negated, if it gives one. */
    public Optional<double[]> minimisedReference() {
        return reference.isEmpty()
                ? Optional.empty()
                : Optional.of(goals.flip(
                        reference.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    public Problem problem() {
        List<ToDoubleFunction<Design>> designConstraints = goals.designConstraints().stream()
                .<ToDoubleFunction<Design>>map(rule -> design -> rule.excess(name -> variables.number(design, name)))
                .toList();
        return new Problem(
                variables.space(),
                goals.objectives().size(),
                goals.outputConstraints().size(),
                designConstraints);
    }

    public Setup setup(int currentBudget, long runSeed) {
        return new Setup(problem(), currentBudget, batch, runSeed, algorithm.parameters());
    }

    /** What this job makes of a simulator's outputs. */
    public Score score(Design design, Map<String, Double> outputs) {
        return goals.score(variables, design, outputs);
    }
}
