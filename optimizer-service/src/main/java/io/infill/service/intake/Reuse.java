package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobDifferences;
import io.infill.job.JobSpec;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.job.EarlierFiles;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Versions;
import io.infill.service.store.queue.WorkerStore;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers the evaluations of the jobs that a new job names under {@code reuse}, and scores them for it. */
@Component
public final class Reuse {
    /** @param version of the evaluator that made them, which the new job must keep to */
    record Harvest(List<OldResults> sources, @Nullable String version) {}

    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final WorkerStore workers;
    private final FrontSummaries summaries;

    public Reuse(JobStore jobs, EvaluationStore evaluations, WorkerStore workers, FrontSummaries summaries) {
        this.summaries = summaries;
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.workers = workers;
    }

    Harvest gather(JobSpec spec) {
        List<Job> sources = spec.reuse().stream().map(id -> source(spec, id)).toList();
        String version =
                spec.evaluatorVersion().isPresent() ? spec.evaluatorVersion().get() : version(spec, sources);
        return new Harvest(
                sources.stream()
                        .<OldResults>map(source -> new Source(source, spec, version))
                        .toList(),
                version);
    }

    private Job source(JobSpec spec, String id) {
        Job source;
        try {
            source = jobs.get(id);
        } catch (RefusedException missing) {
            throw new InvalidInputException(
                    "reuse", missing.getMessage() + " For a result folder, use --import on its evaluations.csv.");
        }
        JobSpec old = source.spec();
        List<String> differences = new ArrayList<>();
        if (!old.evaluator().equals(spec.evaluator())) {
            differences.add("the evaluator was " + quote(old.evaluator()));
        }
        if (!old.variables().names().equals(spec.variables().names())) {
            differences.add(
                    "the variables were " + Spelling.list(old.variables().names()));
        }
        JobDifferences.between(Documents.read(old.settingsJson()), Documents.read(spec.settingsJson()))
                .forEach(difference -> differences.add("settings." + difference));
        if (!differences.isEmpty()) {
            throw new InvalidInputException(
                    "reuse",
                    "Job " + id + " simulated something else: " + Spelling.list(differences)
                            + ". Match it, or list it under 'guide' to learn from it without letting its results count.");
        }
        return source;
    }

    private @Nullable String version(JobSpec spec, List<Job> sources) {
        Set<String> stored = new TreeSet<>();
        sources.forEach(
                source -> stored.addAll(summaries.counts(source).versions().keySet()));
        Set<String> offered = workers.versions(spec.evaluator());
        List<String> usable = stored.stream()
                .filter(version -> stored.stream().noneMatch(other -> other.startsWith(version + "+")))
                .filter(version ->
                        offered.isEmpty() || offered.stream().anyMatch(offer -> Versions.continues(offer, version)))
                .toList();
        if (usable.size() != 1 && !stored.isEmpty()) {
            throw new InvalidInputException(
                    "reuse",
                    "Those jobs ran version %s of %s, and connected workers offer %s. Connect workers of exactly one of those versions."
                            .formatted(quoted(stored), spec.evaluator(), offered.isEmpty() ? "none" : quoted(offered)));
        }
        return usable.isEmpty() ? null : usable.get(0);
    }

    private static String quoted(Set<String> versions) {
        return Spelling.list(versions.stream().map(InvalidInputException::quote).toList());
    }

    /** One job's rows, for another. */
    private final class Source implements OldResults {
        private final Job job;
        private final JobSpec target;
        private final @Nullable String version;
        private final int[] objectivePlaces;

        Source(Job job, JobSpec target, @Nullable String version) {
            this.job = job;
            this.target = target;
            this.version = version;
            objectivePlaces = target.goals().placesIn(job.spec().goals());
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
            Facts facts = old.facts()
                    .with(
                            old.facts().input(),
                            EarlierFiles.reordered(objectivePlaces, old.facts().givenObjectives()));
            Optional<String> unplaced = target.variables().unplaced(facts.values());
            if (old.withdrawn() != null && !(old.judgement().repeat() && target.noisy())) {
                log.skip(old.number(), "it was withdrawn");
            } else if (old.evaluatorVersion() != null
                    && !old.facts().input().related()
                    && (version == null || !Versions.continues(version, old.evaluatorVersion()))) {
                log.skip(old.number(), "it ran on version " + quote(old.evaluatorVersion()));
            } else if (unplaced.isPresent()) {
                log.skip(old.number(), unplaced.get());
            } else {
                log.take(old.number(), log.judge(facts, old.holdsFor(job.question())), null, Optional.empty());
            }
        }
    }
}
