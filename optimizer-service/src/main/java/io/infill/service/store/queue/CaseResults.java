package io.infill.service.store.queue;

import io.infill.job.CaseFailure;
import io.infill.job.OutputValues;
import io.infill.service.store.evaluation.CaseVersions;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Facts;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.text.Spelling;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Stores the results of load cases, and in the same commit settles each design that they decide. The job's lock orders
 * these commits, so exactly one of them sees a design's last case, whichever replica makes it.
 */
@Component
public final class CaseResults {
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobHistory history;
    private final EvaluationStore evaluations;
    private final CaseRuns runs;
    private final ResultStore results;

    CaseResults(
            JdbcClient jdbc,
            TransactionTemplate transactions,
            JobStore jobs,
            JobHistory history,
            EvaluationStore evaluations,
            CaseRuns runs,
            ResultStore results) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.jobs = jobs;
        this.history = history;
        this.evaluations = evaluations;
        this.runs = runs;
        this.results = results;
    }

    /** @param patience how long to wait for a lock */
    public void store(long jobId, Collection<ResultStore.Row> rows, Duration patience) {
        transactions.executeWithoutResult(status -> {
            jdbc.sql("SELECT set_config('lock_timeout', ?, true)")
                    .param(patience.toMillis() + "ms")
                    .query(row -> {});
            Job job = jobs.lock(jobId);
            // Loaded before anything is written, so that no cache holds what may yet be rolled back.
            Job asking = job.asking(job.question());
            settle(asking, runs.store(rows));
        });
    }

    /** Settles those of a locked job's designs whose cases have all succeeded, or of which one has failed. */
    public void settle(Job job, Collection<Integer> numbers) {
        List<String> cases = job.spec().cases().names();

        for (CaseRuns.Open open : runs.decided(job.id(), numbers, cases)) {
            Optional<CaseRuns.Run> failed = open.runs().stream()
                    .filter(run -> run.status().equals("failed") && (cases.isEmpty() || cases.contains(run.name())))
                    .findFirst();
            results.store(
                    job.id(),
                    List.of(new ResultStore.Row(open.design().ticket(), result(job, open, failed), null, null)));
            runs.close(
                    job.id(),
                    open.design().number(),
                    failed.map(CaseRuns.Run::name).orElse(null));
        }
    }

    private StoredResult result(Job job, CaseRuns.Open open, Optional<CaseRuns.Run> failed) {
        Question question = job.question();
        DesignQueue.Entry design = open.design();
        List<String> order = question.spec().cases().names();
        List<CaseRuns.Run> finished = open.runs().stream()
                .filter(run -> run.status().equals("ok") || failed.equals(Optional.of(run)))
                .sorted(Comparator.comparingInt(run -> order.indexOf(run.name())))
                .toList();
        CaseVersions versions = new CaseVersions(history.simulators(job.id()));
        finished.forEach(run -> versions.add(run.name(), run.origin().version()));
        Facts facts = new Facts(
                question.values(design.variables()),
                evaluations.alone(job, design.number()).orElseThrow().facts().input(),
                Optional.of(outputs(job, design, finished)),
                failed.map(run -> new Facts.Failure(CaseFailure.reason(run.name(), run.reason()), run.answered())),
                new double[0],
                origin(finished, versions.version()));
        // Under a later file, its cases may not have been asked for all that is read now.
        if (failed.isEmpty() && design.amendment() == question.amendment()) {
            facts = facts.askedBy(question, "");
        }
        Optional<String> mixed = versions.mixed().filter(unused -> failed.isEmpty());
        if (mixed.isPresent()) {
            return StoredResult.of(facts, Judgement.of(question, facts).withdrawnFor(mixed.get()));
        }
        return design.rerunOf().isPresent()
                ? RerunResult.of(job, design, facts, evaluations)
                : StoredResult.of(facts, Judgement.of(question, facts));
    }

    private OutputValues outputs(Job job, DesignQueue.Entry design, List<CaseRuns.Run> finished) {
        OutputValues outputs = finished.stream().anyMatch(CaseRuns.Run::copied)
                ? evaluations
                        .alone(job, design.rerunOf().orElseThrow())
                        .flatMap(Evaluation::outputs)
                        .orElseThrow()
                : OutputValues.NONE;
        for (CaseRuns.Run run : finished) {
            outputs = outputs.plus(run.outputs().prefixed(run.name() + "."));
        }
        return outputs;
    }

    /** A design's time is that of all its cases together. */
    private static Facts.Run origin(List<CaseRuns.Run> finished, @Nullable String version) {
        List<String> workers = finished.stream()
                .flatMap(run -> Stream.ofNullable(run.origin().worker()))
                .distinct()
                .toList();
        return new Facts.Run(
                workers.isEmpty() ? null : Spelling.list(workers),
                version,
                finished.stream()
                        .flatMap(run -> Stream.ofNullable(run.origin().seconds()))
                        .reduce(Double::sum)
                        .orElse(null));
    }
}
