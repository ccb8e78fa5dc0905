package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.document.Documents;
import io.infill.text.document.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The step from a job's file to a new one. Making it refuses what no stored result could be judged by. */
public final class Amendment {
    // They change neither what a row counts for nor what the method is told.
    private static final Set<String> HOUSEKEEPING =
            Set.of("name", "budget", "stop", "max_parallel", "evaluator_version", "reference");

    private final JobSpec before;
    private final JobSpec now;
    private final long seed;

    /** @param seed the one in force */
    public Amendment(JobSpec before, JobSpec now, long seed) {
        this.before = before;
        this.now = now;
        this.seed = seed;
    }

    /** What differs, but for the budget. A seed or method that is left out equals the one in force. */
    public List<String> changes() {
        return JobDifferences.between(
                comparable(before, seed), comparable(now, now.seed().orElse(seed)));
    }

    /** Whether anything differs, the budget included. */
    public boolean changesFile() {
        return !changes().isEmpty() || now.budget() != before.budget();
    }

    /** Whether the method's state so far still serves. */
    public boolean sparesMethod() {
        return JobDifferences.between(
                        essence(comparable(before, seed)),
                        essence(comparable(now, now.seed().orElse(seed))))
                .isEmpty();
    }

    /** What differs in the evaluator's settings, for which the stored outputs may not hold. */
    public List<String> changedSettings() {
        return JobDifferences.between(Documents.read(before.settingsJson()), Documents.read(now.settingsJson()))
                .stream()
                .map(difference -> "settings." + difference)
                .toList();
    }

    /** The defined values that went to the simulator with the stored designs, and are now worked out otherwise. */
    public List<String> changedInputs() {
        List<String> numbers = now.sendsDefined()
                ? Stream.concat(
                                now.goals().sentOtherwiseThan(before.goals()).stream(),
                                cases().changedByMoving().stream())
                        .toList()
                : List.of();
        return Stream.concat(numbers.stream(), cases().changedLabels().stream())
                .distinct()
                .toList();
    }

    public CaseChanges cases() {
        return new CaseChanges(before, now);
    }

    /** Whether the simulator is given something else for the same design. */
    public boolean changesInput() {
        return !changedSettings().isEmpty() || !changedInputs().isEmpty();
    }

    /** The version that the job keeps to from now on, if that is another than before. */
    public Optional<String> newVersion() {
        return now.evaluatorVersion()
                .filter(version -> !before.evaluatorVersion().equals(Optional.of(version)));
    }

    /** The jobs that the new file no longer lists under {@code guide}. */
    public List<String> droppedGuides() {
        return before.guide().stream().filter(id -> !now.guide().contains(id)).toList();
    }

    /** The new levels, if the stored results have none and the file does not say which they had. */
    public Optional<Levels> assumedLevel() {
        return now.levels()
                .filter(levels -> levels.was().isEmpty() && !before.variables().has(levels.name()));
    }

    public boolean changesEvaluator() {
        return !now.evaluator().equals(before.evaluator());
    }

    /** @param anyDesigns whether the job has designs, whose variables must keep a meaning */
    public void check(boolean anyDesigns) {
        if (!before.reuse().containsAll(now.reuse())) {
            throw new InvalidInputException(
                    "reuse", "Only a new job can reuse others. Import their evaluations.csv instead.");
        }
        if (!before.guide().containsAll(now.guide())) {
            throw new InvalidInputException(
                    "guide",
                    "Only a new job can name others to guide it. Import their evaluations.csv with --guide instead.");
        }
        if (anyDesigns) {
            checkVariables();
        }
    }

    private void checkVariables() {
        for (String name : before.variables().names()) {
            if (!now.variables().has(name)) {
                throw new InvalidInputException(
                        "variables",
                        "%s is gone, but the stored results depend on it. To stop varying it, pin it: {name: %s, value: VALUE}."
                                .formatted(quote(name), name));
            }
        }
        Map<String, String> former = now.formerValues();
        for (JobVariable variable : now.variables().all()) {
            String name = variable.name();
            if (!before.variables().has(name)
                    && !former.containsKey(name)
                    && !assumedLevel().map(Levels::name).equals(Optional.of(name))) {
                throw new InvalidInputException(
                        "variables",
                        "%s is new. Say what value it had in the results so far, by adding 'was: VALUE' to it."
                                .formatted(quote(name)));
            }
            if (variable.numeric()
                    && Numbers.parse(former.getOrDefault(name, "0")).isEmpty()) {
                throw new InvalidInputException(
                        "variables",
                        "For %s, 'was' is %s. Give a number."
                                .formatted(quote(name), quote(former.getOrDefault(name, ""))));
            }
        }
    }

    private static Node.Mapping comparable(JobSpec spec, long seed) {
        Node.Mapping job = spec.document()
                .with("budget", "1", Node.Kind.NUMBER)
                .with("seed", Long.toString(seed), Node.Kind.NUMBER);
        return spec.algorithm().parameters().isEmpty()
                ? job.with("algorithm", spec.algorithm().name(), Node.Kind.TEXT)
                : job;
    }

    private static Node essence(Node.Mapping job) {
        Map<String, Node> entries = new LinkedHashMap<>(job.entries());
        entries.keySet().removeAll(HOUSEKEEPING);
        if (job.optional("robust").isEmpty()) {
            // Only a robust search looks at tolerances.
            entries.put(
                    "variables",
                    new Node.Sequence(
                            job.place(),
                            job.required("variables", "").items(Integer.MAX_VALUE).stream()
                                    .<Node>map(variable -> variable.mapping().with("tolerance", "", Node.Kind.TEXT))
                                    .toList()));
        }
        return new Node.Mapping(job.place(), entries);
    }
}
