package io.infill.service.intake;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.core.api.Design;
import io.infill.job.JobSpec;
import io.infill.job.Variables;
import io.infill.job.rest.ImportReport;
import io.infill.job.rest.Json;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.OldResults;
import io.infill.service.store.evaluation.ScoredResult;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Adds old results to a job, all or none. They train its models and cost no budget. */
@Component
public final class Imports {
    private static final int ROWS_A_STATEMENT = 2000;

    private record Identity(Design design, Design objectives) {}

    private record Row(
            int number,
            String variables,
            @JsonUnwrapped ScoredResult verdict,
            String worker,
            @Nullable String version,
            @Nullable Double seconds) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final EvaluationStore evaluations;

    public Imports(JdbcClient jdbc, TransactionTemplate transactions, JobStore jobs, EvaluationStore evaluations) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.jobs = jobs;
        this.evaluations = evaluations;
    }

    public ImportReport add(long jobId, OldResults results) {
        int imported = transactions.execute(status -> {
            Job job = jobs.lock(jobId);
            List<OldResults.Known> fresh = unknownTo(job, results.designs());
            if ((long) job.designs() + fresh.size() > JobSpec.MAX_BUDGET) {
                throw new InvalidInputException(
                        "",
                        "The job would hold more than the limit of " + JobSpec.MAX_BUDGET + " designs. Import fewer.");
            }
            for (int from = 0; from < fresh.size(); from += ROWS_A_STATEMENT) {
                insert(
                        job,
                        job.designs() + from + 1,
                        fresh.subList(from, Math.min(fresh.size(), from + ROWS_A_STATEMENT)));
            }
            if (!fresh.isEmpty()) {
                jdbc.sql(
                                "UPDATE job SET designs = designs + :count, imported = imported + :count, revision = revision + 1, step = step + 1 WHERE id = :job")
                        .param("count", fresh.size())
                        .param("job", jobId)
                        .update();
            }
            return fresh.size();
        });
        return new ImportReport(
                imported, results.designs().size() - imported, results.skippedCount(), results.skipped());
    }

    private List<OldResults.Known> unknownTo(Job job, List<OldResults.Known> offered) {
        Set<Identity> known = new HashSet<>();
        evaluations.forEachFinished(
                job, evaluation -> known.add(new Identity(evaluation.design(), Design.of(evaluation.objectives()))));
        return offered.stream()
                .filter(row -> known.add(new Identity(
                        row.design(),
                        Design.of(Objects.requireNonNullElse(row.verdict().objectives(), new double[0])))))
                .toList();
    }

    private void insert(Job job, int firstNumber, List<OldResults.Known> designs) {
        Variables variables = job.spec().variables();
        List<Row> rows = new ArrayList<>();
        for (OldResults.Known known : designs) {
            rows.add(new Row(
                    firstNumber + rows.size(),
                    variables.toJson(known.design()),
                    known.verdict(),
                    known.worker(),
                    known.version(),
                    known.seconds()));
        }
        jdbc.sql("""
                        INSERT INTO evaluation (job_id, number, source, status, variables, outputs, objectives, constraints,
                                                violation, reason, worker, evaluator_version, seconds, revision, finished_at)
                        SELECT ?, number, 'imported', status, variables::json, outputs::json, objectives, constraints,
                               violation, reason, nullif(worker, ''), version, seconds, ?, now()
                        FROM json_to_recordset(?::json) AS r (
                            number int, status text, variables text, outputs text, objectives float8[], constraints float8[],
                            violation float8, reason text, worker text, version text, seconds float8)
                        """).params(job.id(), job.revision() + 1, Json.write(rows)).update();
    }
}
