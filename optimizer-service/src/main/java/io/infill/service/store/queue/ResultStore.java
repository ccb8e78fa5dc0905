package io.infill.service.store.queue;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.job.rest.Json;
import io.infill.service.store.evaluation.StoredResult;
import java.time.Duration;
import java.util.Collection;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores results. The first for a design wins, whoever holds its lease; later ones change nothing. */
@Component
public final class ResultStore {
    /** Raising the revision first locks the job, so revisions become visible in order. */
    public static final String STORE = """
            WITH tick AS (
                UPDATE job SET revision = revision + 1
                WHERE id = :job AND (SELECT set_config('lock_timeout', :patience, true)) IS NOT NULL RETURNING revision
            ), stored AS (
                UPDATE evaluation e
                SET status = r.status, outputs = r.outputs::json, objectives = r.objectives, constraints = r.constraints,
                    violation = r.violation, reason = r.reason, worker = r.worker, evaluator_version = r.version,
                    seconds = r.seconds, log = r.log, attachments = r.attachments::json,
                    answered = r.answered, withdrawn = coalesce(e.withdrawn, r.withdrawn),
                    role = CASE WHEN e.withdrawn IS NULL THEN r.role ELSE 'withdrawn' END,
                    revision = CASE WHEN r.status <> 'confirmed' THEN tick.revision END, finished_at = now()
                FROM tick, json_to_recordset(CAST(:rows AS json)) AS r (
                    ticket uuid, status text, outputs text, objectives float8[], constraints float8[], violation float8,
                    reason text, worker text, version text, seconds float8, log text, attachments text,
                    answered boolean, withdrawn text, role text)
                WHERE e.ticket = r.ticket AND e.status = 'pending'
                RETURNING e.ticket
            )
            DELETE FROM queue WHERE ticket = ANY (ARRAY(SELECT ticket FROM stored))
            """;

    /**
     * One result. The attachments are a JSON object.
     *
     * @param ofCase whether it is that of one load case, which {@link CaseResults} stores
     */
    public record Row(
            UUID ticket,
            @JsonUnwrapped StoredResult result,
            @Nullable String log,
            @Nullable String attachments,
            boolean ofCase) {
        public Row(UUID ticket, StoredResult result, @Nullable String log, @Nullable String attachments) {
            this(ticket, result, log, attachments, false);
        }
    }

    private final JdbcClient jdbc;
    private final AtomicLong stored = new AtomicLong();

    public ResultStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Commits results of one job, each for another design, and returns how many were the first. */
    public int store(long jobId, Collection<Row> rows) {
        return store(jobId, rows, Duration.ZERO);
    }

    /** @param patience how long to wait for a lock; zero is for ever */
    public int store(long jobId, Collection<Row> rows, Duration patience) {
        int first = jdbc.sql(STORE)
                .param("job", jobId)
                .param("patience", patience.toMillis() + "ms")
                .param("rows", Json.write(rows))
                .update();
        stored.addAndGet(first);
        return first;
    }

    /** Since this replica started. */
    public long stored() {
        return stored.get();
    }
}
