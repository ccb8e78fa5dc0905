package io.infill.service.intake;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.JobDifferences;
import io.infill.job.JobSpec;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.OldResults;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.WorkerStore;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers the evaluations of the jobs that a new job names under {@code reuse}, and scores them for it. */
@Component
public final class Reuse {
    /** @param version of the evaluator that made them, which the new job must keep to */
    record Harvest(OldResults results, @Nullable String version) {}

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
        OldResults results = new OldResults();
        Question question = new Question(List.of(spec));
        for (Job source : sources) {
            evaluations.forEachFinished(source, evaluation -> take(question, version, evaluation, results));
        }
        return new Harvest(results, version);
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
                            + ". Match it, or leave it out.");
        }
        return source;
    }

    private @Nullable String version(JobSpec spec, List<Job> sources) {
        Set<String> stored = new TreeSet<>();
        sources.forEach(
                source -> stored.addAll(summaries.of(source).counts().versions().keySet()));
        Set<String> offered = workers.versions(spec.evaluator());
        List<String> usable = stored.stream()
                .filter(version -> stored.stream().noneMatch(other -> other.startsWith(version + "+")))
                .filter(version -> offered.isEmpty() || offered.stream().anyMatch(offer -> continues(offer, version)))
                .toList();
        if (usable.size() != 1 && !stored.isEmpty()) {
            throw new InvalidInputException(
                    "reuse",
                    "Those jobs ran version %s of %s, and connected workers offer %s. Connect workers of exactly one of those versions."
                            .formatted(quoted(stored), spec.evaluator(), offered.isEmpty() ? "none" : quoted(offered)));
        }
        return usable.isEmpty() ? null : usable.get(0);
    }

    /** An upgrade of Infill may lengthen a version. */
    private static boolean continues(String version, String earlier) {
        return version.equals(earlier) || version.startsWith(earlier + "+");
    }

    private static String quoted(Set<String> versions) {
        return Spelling.list(versions.stream().map(InvalidInputException::quote).toList());
    }

    private static void take(Question question, @Nullable String version, Evaluation old, OldResults results) {
        if (old.withdrawn() != null) {
            results.skip(old.number(), "it was withdrawn");
            return;
        }
        if (old.evaluatorVersion() != null && (version == null || !continues(version, old.evaluatorVersion()))) {
            results.skip(old.number(), "it ran on version " + quote(old.evaluatorVersion()));
            return;
        }
        // As a simulator's result, so that one which failed only for the old job's needs can succeed here.
        Facts result =
                new Facts(old.facts().values(), old.outputs(), old.facts().failure(), false, new double[0]);
        Judgement judgement = Judgement.of(question, result);
        if (judgement.design().isEmpty()) {
            results.skip(
                    old.number(),
                    question.outside(result.values(), judgement.design()).orElseThrow());
            return;
        }
        Optional<String> failure = Optional.ofNullable(judgement.reason())
                .filter(unused -> judgement.status() == Evaluation.Status.FAILED);
        results.add(
                old.number(),
                OldResults.Known.of(
                        new Facts(result.values(), result.outputs(), failure, true, new double[0]),
                        judgement,
                        Objects.requireNonNullElse(old.worker(), ""),
                        old.evaluatorVersion(),
                        old.seconds()),
                judgement);
    }
}
