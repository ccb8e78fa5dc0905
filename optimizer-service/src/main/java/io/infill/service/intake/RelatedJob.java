package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobSpec;
import io.infill.job.JobVariable;
import io.infill.job.Variables;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.job.EarlierFiles;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The results of a job that a new one names under {@code guide}. They are copied, so the new job does not depend on it later. */
final class RelatedJob implements OldResults {
    private final Job job;
    private final JobSpec target;
    private final EvaluationStore evaluations;
    private final Map<String, String> assumed;
    private final int[] objectivePlaces;

    private RelatedJob(Job job, JobSpec target, EvaluationStore evaluations) {
        this.job = job;
        this.target = target;
        this.evaluations = evaluations;
        assumed = ImportColumns.assumedValues(target);
        target.variables().all().stream()
                .filter(JobVariable::pinned)
                .forEach(variable -> assumed.putIfAbsent(variable.name(), variable.text(0)));
        objectivePlaces = target.goals().placesIn(job.spec().goals());
    }

    /** Refuses a job whose designs cannot be stated in the target's variables. */
    static RelatedJob of(String id, JobSpec target, JobStore jobs, EvaluationStore evaluations) {
        RelatedJob related;
        try {
            related = new RelatedJob(jobs.get(id), target, evaluations);
        } catch (RefusedException missing) {
            throw new InvalidInputException(
                    "guide", missing.getMessage() + " For a result folder, import its evaluations.csv with --guide.");
        }
        related.requireVariables();
        return related;
    }

    private void requireVariables() {
        Variables theirs = job.spec().variables();
        for (String name : target.variables().names()) {
            if (!theirs.has(name) && !assumed.containsKey(name)) {
                throw new InvalidInputException(
                        "guide",
                        "Job %s has no variable %s. Say what value it had there, by adding 'was: VALUE' to it."
                                .formatted(job.id(), quote(name)));
            }
        }
        for (JobVariable variable : theirs.all()) {
            String name = variable.name();
            if (!target.variables().has(name) && !variable.pinned() && !isLevel(name)) {
                throw new InvalidInputException(
                        "guide",
                        "The results of job %s depend on %s, which is no variable of this job. Say what value it has here: {name: %s, value: VALUE}."
                                .formatted(job.id(), quote(name), name));
            }
        }
    }

    private boolean isLevel(String name) {
        return job.question()
                .files()
                .lastLevels()
                .filter(levels -> levels.name().equals(name))
                .isPresent();
    }

    @Override
    public boolean fromInfill() {
        return true;
    }

    @Override
    public void readInto(ImportLog log) {
        evaluations.forEachFinished(job, old -> take(old, log));
    }

    private void take(Evaluation old, ImportLog log) {
        Map<String, String> values = new LinkedHashMap<>(old.facts().values());
        target.variables().names().stream()
                .filter(name -> !values.containsKey(name))
                .forEach(name -> values.put(name, assumed.getOrDefault(name, "")));
        Optional<String> fault =
                dropOtherVariables(values).or(() -> target.variables().unplaced(values));
        if (old.withdrawn() != null && !(old.judgement().repeat() && target.noisy())) {
            log.skip(old.number(), "it was withdrawn");
        } else if (old.judgement().outcome() == Evaluation.Status.FAILED) {
            log.skip(old.number(), "it failed");
        } else if (fault.isPresent()) {
            log.skip(old.number(), fault.get());
        } else {

            Facts facts = new Facts(
                    values,
                    old.facts().input(),
                    old.outputs(),
                    Optional.empty(),
                    EarlierFiles.reordered(objectivePlaces, old.facts().givenObjectives()),
                    old.facts().run());
            log.take(old.number(), log.judge(facts, old.holdsFor(job.question())), null, Optional.empty());
        }
    }

    /** Leaves out the values for which the target has no variable, but for a coarse level. Says why if that loses something. */
    private Optional<String> dropOtherVariables(Map<String, String> values) {
        Variables theirs = job.spec().variables();
        List<JobVariable> moved = theirs.pinnedOtherwise(values);
        for (JobVariable variable : theirs.all()) {
            String name = variable.name();
            String value = values.getOrDefault(name, "");
            boolean coarse = isLevel(name)
                    && job.question()
                            .files()
                            .lastLevels()
                            .filter(levels -> !levels.spelling(value).equals(levels.lastValue()))
                            .isPresent();
            if (target.variables().has(name) || coarse) {
                continue;
            }
            if (moved.contains(variable)) {
                return Optional.of("it ran at " + name + " = " + value + ", which is no variable of this job");
            }
            values.remove(name);
        }
        return Optional.empty();
    }
}
