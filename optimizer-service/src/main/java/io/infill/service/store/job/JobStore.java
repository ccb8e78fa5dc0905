package io.infill.service.store.job;

import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.Json;
import io.infill.service.runtime.RecentCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.sql.Columns;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/** Reads and changes the job table. Each change is one statement, and says whether it applied. */
@Component
public final class JobStore {
    private static final int CACHED_SPECS = 1000;
    private static final String COLUMNS = """
            SELECT id, seed, budget, state, cause, message, note, evaluator_version, designs, unbudgeted, discount, revision,
                   resumed_at_revision, rejudged_at_revision, restarted_at_design, amendment, step, requested,
                   optimizer_cpu_seconds, created_at, ended_at, now() AS read_at
            FROM job
            """;

    private static final TypeReference<Map<String, Double>> OUTPUTS = new TypeReference<>() {};

    private record Amendment(long job, int number) {}

    private record Started(long job, int amendment, long rejudgedAtRevision) {}

    /** @param revision at which the start design's result was looked for */
    private record Binding(long revision, Question question) {}

    private final JdbcClient jdbc;
    private final RecentCache<Amendment, Question> questions = new RecentCache<>(CACHED_SPECS);
    private final RecentCache<Started, Binding> started = new RecentCache<>(CACHED_SPECS);

    public JobStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The new job's id, or empty if the key has been used. */
    public Optional<Long> insert(JobSpec spec, long seed, JobState state, @Nullable String idempotencyKey) {
        return jdbc.sql("""
                        INSERT INTO job (name, evaluator, spec, seed, budget, max_parallel, state, idempotency_key, evaluator_version)
                        VALUES (?, ?, ?::json, ?, ?, nullif(?, 0), ?, ?, ?) ON CONFLICT (idempotency_key) DO NOTHING RETURNING id
                        """)
                .params(
                        spec.name(),
                        spec.evaluator(),
                        Documents.toJson(spec.document()),
                        seed,
                        spec.budget(),
                        spec.maxParallel().orElse(0),
                        state.word())
                .param(idempotencyKey)
                .param(spec.evaluatorVersion().orElse(null))
                .query(Long.class)
                .optional();
    }

    public Job get(long id) {
        return select("WHERE id = ?", id).stream().findAny().orElseThrow(() -> missing(Long.toString(id)));
    }

    /** The job with an id that a user typed. */
    public Job get(String id) {
        if (!id.matches("\\d{1,18}")) {
            throw missing(id);
        }
        return get(Long.parseLong(id));
    }

    public Optional<Job> withKey(String idempotencyKey) {
        return select("WHERE idempotency_key = ?", idempotencyKey).stream().findAny();
    }

    /** Newest first. */
    public List<Job> list(int limit, long offset) {
        return select("ORDER BY id DESC LIMIT ? OFFSET ?", limit, offset);
    }

    public List<Job> running() {
        return select("WHERE state = 'running'");
    }

    public List<Job> runningOn(UUID replica) {
        return select("WHERE state = 'running' AND owner = ? ORDER BY id", replica);
    }

    /** Waits for the job's other long changes, until the transaction ends. Results are still stored meanwhile. */
    public void takeTurn(long id) {
        jdbc.sql("SELECT pg_advisory_xact_lock(hashtext('infill job'), hashint8(?))")
                .param(id)
                .query(row -> {});
    }

    /** Locks the job until the transaction ends, which must be soon: its results wait. */
    public Job lock(long id) {
        return select("WHERE id = ? FOR NO KEY UPDATE", id).stream()
                .findAny()
                .orElseThrow(() -> missing(Long.toString(id)));
    }

    /** The job's question as it was at an amendment, with its start design's outputs as they stand now. */
    public Question question(long id, int amendment) {
        Question written = written(id, amendment);
        return written.spec().awaitsStart() ? question(get(id), amendment) : written;
    }

    private Question question(Job job, int amendment) {
        return question(job.id(), amendment, job.rejudgedAtRevision(), job.revision());
    }

    private Question question(long id, int amendment, long rejudgedAtRevision, long revision) {
        Question written = written(id, amendment);
        if (!written.spec().awaitsStart()) {
            return written;
        }
        Started key = new Started(id, amendment, rejudgedAtRevision);
        Supplier<Binding> loader = () -> new Binding(revision, withStart(id, written));
        Binding binding = started.get(key, loader);
        if (binding.question().spec().awaitsStart() && binding.revision() < revision) {
            started.forget(key);
            binding = started.get(key, loader);
        }
        return binding.question();
    }

    private Question written(long id, int amendment) {
        return questions.get(
                new Amendment(id, amendment),
                () -> new Question(
                        files(id, amendment).stream().map(JobFile::restore).toList()));
    }

    /** The start's outputs are those of its first stored result that has them and is not withdrawn. */
    private Question withStart(long id, Question written) {
        JobSpec spec = written.spec();
        // Amendments add and remove variables, so either design may have more of them.
        return jdbc
                .sql("""
                        SELECT variables, outputs FROM evaluation
                        WHERE job_id = :job AND outputs IS NOT NULL AND withdrawn IS NULL
                            AND (variables::jsonb <@ CAST(:start AS jsonb) OR variables::jsonb @> CAST(:start AS jsonb))
                        ORDER BY revision, number
                        """)
                .param("job", id)
                .param("start", spec.variables().toJson(spec.start().get(0)))
                .query((row, index) ->
                        written.withStart(row.getString(1), Json.MAPPER.readValue(row.getString(2), OUTPUTS)))
                .list()
                .stream()
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(written);
    }

    /** The job's files up to an amendment, as JSON, oldest first. */
    public List<String> files(long id, int amendment) {
        List<String> files = jdbc.sql("""
                        SELECT spec FROM (
                            SELECT amendment, spec FROM earlier_spec WHERE job_id = :job
                            UNION ALL SELECT amendment, spec FROM job WHERE id = :job) AS files
                        WHERE amendment <= :amendment ORDER BY amendment
                        """)
                .param("job", id)
                .param("amendment", amendment)
                .query((row, index) -> row.getString(1))
                .list();
        if (files.isEmpty()) {
            throw missing(Long.toString(id));
        }
        return files;
    }

    /** Makes every reader judge the job's rows again, and outdates a proposal in the making. */
    public void rejudge(long id) {
        update("SET revision = revision + 1, rejudged_at_revision = revision + 1, step = step + 1 WHERE id = ?", id);
    }

    public boolean pause(long id) {
        return update("SET state = 'paused', step = step + 1 WHERE id = ? AND state IN ('running', 'paused')", id);
    }

    /** Continues a paused job, or a failed one, whose failures so far then no longer count against it. */
    public boolean resume(long id) {
        return update("""
                SET state = 'running', cause = NULL, message = NULL, ended_at = NULL, step = step + 1,
                    resumed_at_revision = CASE state WHEN 'failed' THEN revision ELSE resumed_at_revision END
                WHERE id = ? AND state IN ('paused', 'failed')
                """, id);
    }

    /** Ends a job that has not ended. */
    public boolean end(long id, Ending ending) {
        return update(
                "SET state = ?, cause = ?, message = ?, ended_at = now() WHERE id = ? AND state IN ('running', 'paused')",
                ending.cause().state().word(),
                ending.cause().word(),
                ending.message(),
                id);
    }

    /** Sets a budget that covers what is proposed. A finished job with budget to spare runs again. */
    public boolean setBudget(long id, int budget) {
        return jdbc.sql("""
                        UPDATE job SET budget = :budget, step = step + 1,
                            state = CASE WHEN state = 'finished' AND :budget > budget THEN 'running' ELSE state END,
                            cause = CASE WHEN state <> 'finished' OR :budget <= budget THEN cause END,
                            message = CASE WHEN state <> 'finished' OR :budget <= budget THEN message END,
                            ended_at = CASE WHEN state <> 'finished' OR :budget <= budget THEN ended_at END
                        WHERE id = :id AND designs - unbudgeted - discount <= :budget + 1e-7 AND state <> 'cancelled'
                        """).param("id", id).param("budget", budget).update() == 1;
    }

    /** Leaves a new job's first so many numbers unused. */
    public void skipNumbers(long id, int count) {
        update("SET designs = ?, unbudgeted = ? WHERE id = ?", count, count, id);
    }

    public void setDiscount(long id, double discount) {
        update("SET discount = ? WHERE id = ?", discount, id);
    }

    public void request(long id, int designs) {
        update("SET requested = ? WHERE id = ?", designs, id);
    }

    public void noteReuse(long id, @Nullable String evaluatorVersion, String note) {
        jdbc.sql("UPDATE job SET evaluator_version = coalesce(evaluator_version, ?), note = ? WHERE id = ?")
                .param(evaluatorVersion)
                .params(note, id)
                .update();
    }

    private boolean update(String clauses, Object... parameters) {
        return jdbc.sql("UPDATE job " + clauses).params(parameters).update() == 1;
    }

    private List<Job> select(String clauses, Object... parameters) {
        return jdbc.sql(COLUMNS + clauses)
                .params(parameters)
                .query((row, index) -> job(row))
                .list();
    }

    private Job job(ResultSet row) throws SQLException {
        long id = row.getLong("id");
        int amendment = row.getInt("amendment");
        long revision = row.getLong("revision");
        long rejudgedAtRevision = row.getLong("rejudged_at_revision");
        return new Job(
                id,
                () -> question(id, amendment, rejudgedAtRevision, revision),
                row.getLong("seed"),
                row.getInt("budget"),
                JobState.of(row.getString("state")),
                row.getString("cause"),
                row.getString("message"),
                row.getString("note"),
                row.getString("evaluator_version"),
                row.getInt("designs"),
                row.getInt("unbudgeted"),
                row.getDouble("discount"),
                revision,
                row.getLong("resumed_at_revision"),
                rejudgedAtRevision,
                row.getInt("restarted_at_design"),
                row.getLong("step"),
                row.getInt("requested"),
                row.getDouble("optimizer_cpu_seconds"),
                Objects.requireNonNull(Columns.instant(row, "created_at")),
                Columns.instant(row, "ended_at"),
                Objects.requireNonNull(Columns.instant(row, "read_at")));
    }

    private static RefusedException missing(String id) {
        return new RefusedException(
                RefusedException.Why.NOT_FOUND,
                "There is no job " + InvalidInputException.quote(id) + ". 'infill status' lists the jobs.");
    }
}
