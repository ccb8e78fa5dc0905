package io.infill.service.store.evaluation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.job.rest.Json;
import io.infill.service.runtime.BackgroundLoop;
import io.infill.service.runtime.Interval;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps the role, objectives, constraints and violation in the evaluation table true to the judgement, for users' SQL. */
@Component
final class Rescoring implements SmartLifecycle {
    private record Due(long job, long doneToRevision) {}

    private record Row(int number, @JsonUnwrapped StoredResult.Scores scores) {}

    private static final Logger LOG = LoggerFactory.getLogger(Rescoring.class);

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final Interval interval = new Interval(Duration.ofSeconds(2));
    private final BackgroundLoop loop = new BackgroundLoop("rescoring", new Wakeups.Bell(), this::turn, () -> {});

    Rescoring(JdbcClient jdbc, TransactionTemplate transactions, JobStore jobs, EvaluationStore evaluations) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.jobs = jobs;
        this.evaluations = evaluations;
    }

    @Override
    public void start() {
        loop.start();
    }

    @Override
    public void stop() {
        loop.stop();
    }

    @Override
    public boolean isRunning() {
        return loop.alive();
    }

    private void turn() {
        if (interval.due()) {
            jdbc.sql("SELECT id, rescored_to_revision FROM job WHERE (" + JobStore.MAY_REPEAT
                            + " OR rescored_to_revision < 0) AND rescored_to_revision < revision")
                    .query((row, index) -> new Due(row.getLong(1), row.getLong(2)))
                    .list()
                    .forEach(this::rescore);
        }
    }

    private void rescore(Due due) {
        Job job = jobs.get(due.job());
        try {
            evaluations.news(job, job.unseenAfter(due.doneToRevision()), page -> write(job, page));
        } catch (InvalidInputException unreadable) {
            LOG.warn(
                    "Job {} cannot be read, so its scores in SQL stay as they are: {}",
                    job.id(),
                    unreadable.getMessage());
        }
        // If the job was amended again meanwhile, this revision says that the work is still to do.
        jdbc.sql("UPDATE job SET rescored_to_revision = ? WHERE id = ?")
                .params(job.revision(), job.id())
                .update();
    }

    private void write(Job job, List<Evaluation> page) {
        List<Row> rows = page.stream()
                .map(row -> new Row(row.number(), StoredResult.Scores.of(row.judgement())))
                .toList();
        transactions.executeWithoutResult(status -> {
            jobs.takeTurn(job.id());
            jdbc.sql("""
                    UPDATE evaluation e SET role = r.role, objectives = r.objectives, constraints = r.constraints, violation = r.violation
                            FROM json_to_recordset(?::json)
                                AS r (number int, role text, objectives float8[], constraints float8[], violation float8)
                            WHERE e.job_id = ? AND e.number = r.number AND e.number = ANY (?)
                                AND (e.role, e.objectives, e.constraints, e.violation)
                                    IS DISTINCT FROM (r.role, r.objectives, r.constraints, r.violation)
                            """)
                    .params(
                            Json.write(rows),
                            job.id(),
                            rows.stream().mapToInt(Row::number).toArray())
                    .update();
        });
    }
}
