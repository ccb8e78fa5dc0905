package io.infill.job;

import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.text.document.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A checked job.
 *
 * @param document the job file as it was read, from which everything else here derives
 * @param data each measured column, under a name such as {@code test.time}
 * @param noisy whether the same design gives other outputs each time
 * @param levels of fidelity, if it has several
 * @param reference in the objectives' own signs; empty if the job gives none
 * @param start designs to evaluate before any other
 * @param reuse ids of jobs whose evaluations this one starts from
 * @param guide ids of jobs whose evaluations only guide this one's models
 * @param maxParallel the most designs that may be out at once
 */
public record JobSpec(
        Node.Mapping document,
        String name,
        String evaluator,
        String settingsJson,
        Variables variables,
        Goals goals,
        Map<String, double[]> data,
        Tolerances tolerances,
        boolean noisy,
        Optional<Levels> levels,
        int budget,
        Algorithm algorithm,
        OptionalInt batch,
        OptionalLong seed,
        List<Double> reference,
        List<Design> start,
        List<String> reuse,
        List<String> guide,
        Stop stop,
        OptionalInt maxParallel,
        ExactOutputs exactOutputs) {

    public static final int MAX_BUDGET = 1_000_000;
    private static final String MANUAL = "manual";
    private static final Pattern BY_POSITION = Pattern.compile("(zdt|dtlz)\\d");

    /** A method and the parameters that the job sets. */
    public record Algorithm(Method method, Map<String, String> parameters) {
        public String name() {
            return method.name();
        }

        /** Whether the method's models take results that only guide. */
        public boolean learnsFromGuides() {
            return name().equals("auto");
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

    /** Its outputs are those that the goals need. */
    public Problem problem() {
        return problem(goals.neededOutputs());
    }

    /** @param outputs the needed ones and any others */
    public Problem problem(List<String> outputs) {
        return Problems.of(this, outputs);
    }

    public Setup setup(int currentBudget, long runSeed) {
        return new Setup(problem(), currentBudget, batch, runSeed, algorithm.parameters());
    }

    /** What this job makes of a simulator's outputs. */
    public Score score(Design design, OutputValues outputs) {
        return goalsFor(design, outputs).score(design, outputs);
    }

    public Values values(Design design, OutputValues outputs) {
        return goalsFor(design, outputs).values(design, outputs);
    }

    /** For outputs that are all numbers. */
    public Score score(Design design, Map<String, Double> numbers) {
        return score(design, OutputValues.of(numbers));
    }

    public Values values(Design design, Map<String, Double> numbers) {
        return values(design, OutputValues.of(numbers));
    }

    public Cases cases() {
        return goals.cases();
    }

    /** Whether a worker from before load cases and lists might not give what the job reads. */
    public boolean needsCurrentWorker() {
        return !cases().isEmpty() || goals.mayReadLists();
    }

    /** The test functions get none, as they would take a defined value for one more variable. */
    public boolean sendsDefined() {
        return !goals.sent().isEmpty() && !BY_POSITION.matcher(evaluator).matches();
    }

    /** What the file allows, but may not mean. */
    public List<String> remarks() {
        return variables.conditions().isEmpty() ? List.of() : new UnusedVariables(variables).remarks(goals);
    }

    /** The defined values that go to the simulator with a design. */
    public Map<String, Double> defined(Design design) {
        if (!sendsDefined()) {
            return Map.of();
        }
        Values values = goals.values(design, Map.of());
        Map<String, Double> defined = new LinkedHashMap<>();
        goals.sent().forEach((name, formula) -> defined.put(name, values.of(formula)));
        return defined;
    }

    /** The same for values that make no design of this job, as far as the formulas can be worked out from them. */
    public Map<String, Double> defined(Map<String, String> texts) {
        Map<String, Double> defined = new LinkedHashMap<>();
        if (sendsDefined()) {
            goals.sent().forEach((name, formula) -> {
                ToDoubleFunction<String> number =
                        variable -> variables.get(variable).number(texts.getOrDefault(variable, ""));
                if (formula.names().mapToDouble(number).allMatch(Double::isFinite)) {
                    defined.put(name, formula.evaluate(number));
                }
            });
        }
        return defined;
    }

    /** The unit of an objective, a variable or a named constraint. */
    public Optional<String> unit(String column) {
        return Stream.of(
                        goals.objectives().stream()
                                .filter(objective -> objective.name().equals(column))
                                .map(Goals.Objective::unit),
                        Stream.of(column)
                                .filter(variables::has)
                                .map(known -> variables.get(known).unit()),
                        goals.constraints().stream()
                                .filter(constraint -> constraint.name().equals(Optional.of(column)))
                                .map(Constraint::unit))
                .flatMap(units -> units.flatMap(Optional::stream))
                .findFirst();
    }

    /** What {@code was} says: the value that each variable had before the job varied it. */
    public Map<String, String> formerValues() {
        Map<String, String> values = new LinkedHashMap<>();
        for (Node item : document.required("variables", "").items(Integer.MAX_VALUE)) {
            item.mapping()
                    .optional("was")
                    .ifPresent(
                            was -> VariablesReader.names(item.mapping()).forEach(name -> values.put(name, was.text())));
        }
        levels.ifPresent(known -> known.was().ifPresent(was -> values.put(known.name(), was)));
        return values;
    }

    /** The only version of the evaluator that may serve the job, if it names one. */
    public Optional<String> evaluatorVersion() {
        return document.optional("evaluator_version").map(VariablesReader::line);
    }

    /** Whether a formula needs outputs of the first start design that {@link #withStart} has not given yet. */
    public boolean awaitsStart() {
        return goals.awaitsStart();
    }

    /** This job, with what its first start design gave. */
    public JobSpec withStart(OutputValues outputs) {
        return with(goals.withStart(outputs), levels, exactOutputs);
    }

    public JobSpec withStart(Map<String, Double> numbers) {
        return withStart(OutputValues.of(numbers));
    }

    /** This job, with the outputs that its method can compute. */
    public JobSpec withExactOutputs(ExactOutputs exact) {
        return with(goals, levels, exact);
    }

    /** This job, with what its levels have been found to cost. */
    public JobSpec withCosts(List<Double> costs) {
        return with(goals, levels.map(known -> known.withCosts(costs)), exactOutputs);
    }

    /** Whether a design is at another level than the last, and so cannot be on the front. */
    public boolean isCoarse(Design design) {
        return levels.isPresent() && levels.get().of(design) < levels.get().last();
    }

    /** Reads a design that a user gives. Without a level, it is at the last. */
    public Design design(Node given) {
        return variables.design(Levels.orLast(levels, given));
    }

    /**
     * This job with each pinned variable that has a tolerance made a free one, so that models and formulas see its
     * value in each built part. Only this job's problem has the tolerances. It reads the file again.
     */
    public JobSpec asBuilt() {
        if (tolerances.pinned().stream().noneMatch(name -> variables.get(name).pinned())) {
            return this;
        }
        JobSpec freed = JobFile.read(tolerances.freeing(document));
        return freed.with(freed.goals.startedLike(goals), levels, exactOutputs, tolerances);
    }

    private JobSpec with(Goals otherGoals, Optional<Levels> otherLevels, ExactOutputs exact) {
        return with(otherGoals, otherLevels, exact, tolerances);
    }

    private JobSpec with(
            Goals otherGoals, Optional<Levels> otherLevels, ExactOutputs exact, Tolerances otherTolerances) {
        return new JobSpec(
                document,
                name,
                evaluator,
                settingsJson,
                variables,
                otherGoals,
                data,
                otherTolerances,
                noisy,
                otherLevels,
                budget,
                algorithm,
                batch,
                seed,
                reference,
                start,
                reuse,
                guide,
                stop,
                maxParallel,
                exact);
    }

    private Goals goalsFor(Design design, OutputValues outputs) {
        return awaitsStart() && design.equals(start.get(0)) ? goals.withStart(outputs) : goals;
    }
}
