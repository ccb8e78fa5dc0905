package io.infill.service.intake;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.job.rest.ImportReport;
import io.infill.job.rest.Json;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.OldResults;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Adds old results to a job, all or none. They train its models and cost no budget.
 *
 * <p>The job's row is locked only to reserve numbers and to publish the rows, so its results are stored meanwhile.
 */
@Component
public final class Imports {
    private static final int ROWS_A_STATEMENT = 2000;
    // More than a job can add while the rows are written, so that they come after all that a reader has seen.
    private static final long REVISIONS_AHEAD = 10L * JobSpec.MAX_BUDGET;

    /** A result is the same if it has the same objectives, or, without any, the same outputs. */
    private record Identity(
            Optional<Design> design,
            Design objectives,
            @Nullable String outputs) {
        static Identity of(OldResults.Known row) {
            StoredResult result = row.result();
            return new Identity(
                    Optional.of(row.design()),
                    Design.of(Objects.requireNonNullElse(result.objectives(), new double[0])),
                    result.objectives() == null && result.reason() == null ? result.outputs() : null);
        }

        static Identity of(Evaluation row) {
            return new Identity(
                    row.design(),
                    Design.of(row.objectives()),
                    row.judgement().status() == Evaluation.Status.PARTIAL
                            ? row.outputs().map(Json::write).orElse(null)
                            : null);
        }
    }

    private record Row(
            int number,
            String variables,
            @JsonUnwrapped StoredResult result,
            double @Nullable [] givenObjectives,
            String worker,
            @Nullable String version,
            @Nullable Double seconds) {}

    /** In a noisy job, equal rows are repeats, and are told apart by their turn. */
    private record Occurrence(Identity identity, int turn) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final JobHistory history;

    public Imports(
            JdbcClient jdbc,
            TransactionTemplate transactions,
            JobStore jobs,
            EvaluationStore evaluations,
            JobHistory history) {
        this.history = history;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.jobs = jobs;
        this.evaluations = evaluations;
    }

    /** A row that the job holds is not added again, even if it was withdrawn. */
    public ImportReport add(Job job, OldResults results) {
        List<Integer> added = add(job, results.designs(), held -> true);
        ImportReport report = results.report(added.size());
        if (!added.isEmpty()) {
            history.note(
                    job.id(),
                    "imported",
                    "Designs " + added.get(0) + " to " + added.get(added.size() - 1) + "."
                            + (report.note() == null ? "" : " " + report.note()));
        }
        return report;
    }

    /**
     * Returns the numbers of the rows that were new.
     *
     * @param job as it was when the rows were judged
     * @param counts which of the job's rows make an equal one needless
     */
    public List<Integer> add(Job job, List<OldResults.Known> rows, Predicate<Evaluation> counts) {
        Map<Occurrence, OldResults.Known> fresh = new LinkedHashMap<>();
        Function<Identity, Occurrence> offered = occurrences(job);
        rows.forEach(row -> fresh.putIfAbsent(offered.apply(Identity.of(row)), row));
        Function<Identity, Occurrence> held = occurrences(job);
        Consumer<List<Evaluation>> strike =
                page -> page.stream().filter(counts).forEach(row -> fresh.remove(held.apply(Identity.of(row))));
        long seen = evaluations.news(job, 0, strike);
        if (fresh.isEmpty()) {
            return List.of();
        }
        int first = reserve(job, fresh.size());
        transactions.executeWithoutResult(status -> {
            jobs.takeTurn(job.id());
            // Another import of the same rows may have come first.
            evaluations.news(job, seen, strike);
            write(job, first, List.copyOf(fresh.values()));
        });
        return IntStream.range(first, first + fresh.size()).boxed().toList();
    }

    private static Function<Identity, Occurrence> occurrences(Job job) {
        boolean noisy = job.spec().noisy();
        Map<Identity, Integer> turns = new HashMap<>();
        return identity -> new Occurrence(identity, noisy ? turns.merge(identity, 1, Integer::sum) : 1);
    }

    /** The first of so many numbers. If the import breaks off, they stay unused. */
    private int reserve(Job job, int count) {
        return jdbc.sql("""
                        UPDATE job SET designs = designs + :count, unbudgeted = unbudgeted + :count, step = step + 1
                        WHERE id = :job AND designs + :count <= :most RETURNING designs - :count + 1
                        """)
                .param("count", count)
                .param("job", job.id())
                .param("most", JobSpec.MAX_BUDGET)
                .query(Integer.class)
                .optional()
                .orElseThrow(() -> new InvalidInputException(
                        "",
                        "The job would hold more than the limit of " + JobSpec.MAX_BUDGET + " designs. Import fewer."));
    }

    private void write(Job job, int firstNumber, List<OldResults.Known> rows) {
        long revision = jobs.get(job.id()).revision() + REVISIONS_AHEAD;
        for (int from = 0; from < rows.size(); from += ROWS_A_STATEMENT) {
            insert(
                    job,
                    revision,
                    firstNumber + from,
                    rows.subList(from, Math.min(rows.size(), from + ROWS_A_STATEMENT)));
        }
        jdbc.sql(
                        "UPDATE job SET revision = greatest(revision + 1, ?), step = step + 1, imported = imported + ? WHERE id = ?")
                .params(revision, rows.size(), job.id())
                .update();
    }

    private void insert(Job job, long revision, int firstNumber, List<OldResults.Known> designs) {
        Variables variables = job.spec().variables();
        List<Row> rows = new ArrayList<>();
        for (OldResults.Known known : designs) {
            rows.add(new Row(
                    firstNumber + rows.size(),
                    variables.toJson(known.design()),
                    known.result(),
                    known.givenObjectives(),
                    known.worker(),
                    known.version(),
                    known.seconds()));
        }
        jdbc.sql("""
                INSERT INTO evaluation (job_id, number, source, status, variables, outputs, given_objectives, reason,
                                        objectives, constraints, violation, worker, evaluator_version, seconds,
                                        revision, amendment, finished_at)
                SELECT ?, number, 'imported', status, variables::json, outputs::json, given_objectives, reason,
                       objectives, constraints, violation, nullif(worker, ''), nullif(version, ''), seconds, ?, ?, now()
                FROM json_to_recordset(?::json) AS r (
                    number int, status text, variables text, outputs text, given_objectives float8[], reason text,
                    objectives float8[], constraints float8[], violation float8, worker text, version text, seconds float8)
                """)
                .params(job.id(), revision, job.question().amendment(), Json.write(rows))
                .update();
    }
}
