package io.infill.service.web.dashboard;

import io.infill.job.rest.HistoryView;
import io.infill.service.analysis.Advice;
import io.infill.service.analysis.ConstraintUse;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.analysis.FrontYields;
import io.infill.service.analysis.SourceAgreement;
import io.infill.service.runtime.JobCache;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobHistory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What helps to judge and defend a job's result: advice, the constraints' part in it, and what was done to the job. */
@Component
public final class Reviews {
    private static final int BYTES = 100_000;
    private static final int MOST_ROWS = 5000;
    private static final int MOST_LISTED = 10_000_000;
    private static final int MOST_REASONS = 200;
    private static final int MOST_NUMBERS = 100;

    /** @param numbers the first of the rows that were withdrawn for this reason */
    public record Withdrawn(String reason, int count, List<Integer> numbers) {}

    /** @param near for each of a result table's limits, the largest margin at which it binds */
    public record Review(
            List<String> advice,
            List<Double> near,
            HistoryView history,
            List<Withdrawn> withdrawn,
            List<SourceAgreement> levels) {}

    private record Findings(List<String> advice, List<Double> near, List<Withdrawn> withdrawn) {}

    private final JdbcClient jdbc;
    private final EvaluationStore evaluations;
    private final FrontSummaries summaries;
    private final JobHistory history;
    private final FrontYields yields;
    private final Importances importances;
    private final JobCache.Section<Findings> findings;

    Reviews(
            JdbcClient jdbc,
            EvaluationStore evaluations,
            FrontSummaries summaries,
            JobHistory history,
            Importances importances,
            FrontYields yields,
            JobCache cache) {
        this.yields = yields;
        findings = cache.section(unused -> BYTES);
        this.jdbc = jdbc;
        this.evaluations = evaluations;
        this.summaries = summaries;
        this.history = history;
        this.importances = importances;
    }

    /** @param patience how long to wait for a model; without one, nothing is said about its errors */
    public Review of(Job job, Duration patience) throws InterruptedException {
        Findings found = findings.get(job.id(), job.revision(), () -> find(job));

        Importances.Importance model = importances.of(job, patience);
        List<String> advice = Advice.joined(found.advice(), model.remarks());

        return new Review(advice, found.near(), history.of(job), found.withdrawn(), model.levels());
    }

    private Findings find(Job job) {
        FrontSummary summary = summaries.withYields(job);
        // The rows stay in memory with their lists, so fewer are taken where those are long.
        int size = Stream.concat(summary.front().stream(), summary.closest().stream())
                .findFirst()
                .flatMap(number -> evaluations.get(job, number).outputs())
                .map(outputs -> outputs.size() - outputs.numbers().size())
                .orElse(0);
        int rows = Math.min(MOST_ROWS, MOST_LISTED / (size + 1));
        List<Evaluation> sample = evaluations
                .sample(
                        job,
                        0,
                        job.designs() / rows + 1,
                        summary.front().stream().mapToInt(Integer::intValue).toArray())
                .toList();
        Advice advice = new Advice(
                job.spec(),
                job.question().amendment() == 0 ? 0 : job.restartedAtDesign(),
                sample,
                Set.copyOf(summary.front()),
                summary.estimated());
        List<Withdrawn> withdrawn = new ArrayList<>(summary.counts().withdrawn() == 0 ? List.of() : withdrawn(job));
        List<Integer> repeats = summary.counts().repeats();
        if (!repeats.isEmpty()) {
            withdrawn.add(new Withdrawn(
                    "It repeats a design whose first result counts.",
                    repeats.size(),
                    repeats.stream().limit(MOST_NUMBERS).toList()));
        }
        List<String> sentences = Stream.of(
                        yields.advice(job, summary).stream(),
                        advice.sentences().stream(),
                        summary.counts().unusable().stream())
                .flatMap(some -> some)
                .toList();
        return new Findings(
                sentences,
                advice.constraints().stream().map(ConstraintUse::near).toList(),
                withdrawn);
    }

    private List<Withdrawn> withdrawn(Job job) {
        return jdbc.sql("""
                        SELECT withdrawn, count(*), (array_agg(number ORDER BY number))[1 : ?] FROM evaluation
                        WHERE job_id = ? AND withdrawn IS NOT NULL AND revision IS NOT NULL GROUP BY withdrawn ORDER BY min(number) LIMIT ?
                        """)
                .params(MOST_NUMBERS, job.id(), MOST_REASONS)
                .query((row, index) -> new Withdrawn(row.getString(1), row.getInt(2), List.of((Integer[])
                        row.getArray(3).getArray())))
                .list();
    }
}
