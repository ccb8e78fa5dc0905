package io.infill.service.store.job;

import io.infill.job.ExactOutputs;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.store.sql.Columns;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Documents;
import java.lang.ref.SoftReference;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads and changes the job table. Each change is one statement, and says whether it applied. */
@Component
public final class JobStore {

    /** Where only the job's method has chosen designs, none comes twice. */
    public static final String MAY_REPEAT = "rejudged_at_revision > 0 OR imported > 0 OR evaluator = 'manual'";

    private static final String COLUMNS = """
            SELECT id, seed, budget, state, cause, message, note, evaluator_version, designs, unbudgeted, discount, revision,
                   resumed_at_revision, rejudged_at_revision, restarted_at_design, amendment, step, requested,
                   optimizer_cpu_seconds, created_at, ended_at, now() AS read_at, (%s) AS may_repeat
            FROM job
            """.formatted(MAY_REPEAT);

    /** @param revision at which the start design's result was looked for */
    private record Binding(long revision, Question question) {}

    /** A row that may be the start design's. Without outputs, it is pending. */
    private record StartRow(
            boolean own,
            long revision,
            Map<String, String> values,
            SimulatorInput input,
            Optional<OutputValues> outputs) {}

    private final JdbcClient jdbc;
    private final ExactOutputs exactOutputs;
    private final JobCache.Section<Question> questions;
    private final JobCache.Section<Binding> started;

    public JobStore(JdbcClient jdbc, JobCache cache, ServiceOptions options) {
        exactOutputs = options.extras().exactOutputs();
        questions = cache.section(Question::bytes);
        started = cache.section(binding -> binding.question().bytes());
        this.jdbc = jdbc;
    }

    /** The new job's id, or empty if the key has been used. */
    public Optional<Long> insert(JobSpec spec, long seed, JobState state, @Nullable String idempotencyKey) {
        return jdbc.sql("""
                        INSERT INTO job (name, evaluator, spec, seed, budget, max_parallel, state, idempotency_key, evaluator_version,
                                         protocol)
                        VALUES (?, ?, ?::json, ?, ?, nullif(?, 0), ?, ?, ?, ?) ON CONFLICT (idempotency_key) DO NOTHING RETURNING id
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
                .param(Versions.protocolFor(spec))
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

        Supplier<Binding> loader = () -> new Binding(revision, withStart(id, written));
        Binding binding = started.get(id, amendment, rejudgedAtRevision, loader);
        if (binding.question().spec().awaitsStart() && binding.revision() < revision) {
            started.forget(id, amendment);
            binding = started.get(id, amendment, rejudgedAtRevision, loader);
        }
        return binding.question();
    }

    private Question written(long id, int amendment) {
        return questions.get(id, amendment, amendment, () -> question(files(id, amendment)));
    }

    /** What a job would ask if it had one more file. */
    public Question amendedTo(Job job, JobSpec spec) {
        List<String> files = new ArrayList<>(files(job.id(), job.question().amendment()));
        files.add(Documents.toJson(spec.document()));
        return withStart(job.id(), question(files));
    }

    private Question question(List<String> files) {
        return new Question(files.stream()
                .map(file -> JobFile.restore(file).withExactOutputs(exactOutputs))
                .toList());
    }

    /**
     * The start's outputs are those of its first stored result that has them and is not withdrawn. A noisy job can have
     * several of its own under way, and of those takes only the one with the lowest number, so that the order in which they finish does not matter.
     */
    private Question withStart(long id, Question written) {
        JobSpec spec = written.spec();
        if (!spec.awaitsStart()) {
            return written;
        }
        List<StartRow> rows = jdbc.sql("""
            SELECT variables, outputs, defined, settings, needs_same_input, study, source = 'evaluated' AND NOT dropped AS own, revision
                        FROM evaluation
            WHERE job_id = :job AND withdrawn IS NULL AND variables::jsonb @> CAST(:start AS jsonb) AND CASE status
                WHEN 'pending' THEN :noisy AND NOT dropped AND rerun_of IS NULL
                WHEN 'failed' THEN outputs IS NOT NULL AND coalesce(answered, source = 'evaluated')
                ELSE status = 'ok' END
            ORDER BY number
            """)
                .param("job", id)
                .param("start", written.searchKey(spec.start().get(0)))
                .param("noisy", spec.noisy())
                .query((row, index) -> new StartRow(
                        row.getBoolean("own"),
                        row.getLong("revision"),
                        written.values(row.getString(1)),
                        SimulatorInput.read(row),
                        Optional.ofNullable(row.getString(2)).map(OutputValues::fromJson)))
                .list();
        List<StartRow> serving = rows.stream()
                .filter(row -> written.isStart(row.values(), row.input())
                        && row.outputs().map(written::givesStart).orElse(true))
                .toList();
        Stream<StartRow> own = serving.stream().filter(StartRow::own).limit(spec.noisy() ? 1 : serving.size());
        return Stream.concat(own, serving.stream().filter(row -> !row.own()))
                .filter(row -> row.outputs().isPresent())
                .min(Comparator.comparingLong(StartRow::revision))
                .flatMap(StartRow::outputs)
                .map(written::withStart)
                .orElse(written);
    }

    /** The job's files up to an amendment, as JSON, oldest first. */
    private List<String> files(long id, int amendment) {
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
        return update(
                "SET state = 'paused', requested = 0, step = step + 1 WHERE id = ? AND state IN ('running', 'paused')",
                id);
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

    /** @param step the job's, as its rows were priced; an amendment since then may have changed the prices */
    public void setDiscount(long id, long step, double discount) {
        update("SET discount = ? WHERE id = ? AND step = ?", discount, id, step);
    }

    /** Asks for so many open designs of a manual job. Of several people who ask at once, all get what they want. */
    public void request(long id, int designs) {
        update("SET requested = greatest(requested, ?) WHERE id = ? AND state = 'running'", designs, id);
    }

    /** Tells those who wait that no more designs will come, unless the job has changed since it was read. */
    public void closeRequest(Job job, long step) {
        update(
                "SET requested = 0 WHERE id = ? AND requested = ? AND step = ? AND revision = ?",
                job.id(),
                job.requested(),
                step,
                job.revision());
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
                remembering(() -> question(id, amendment, rejudgedAtRevision, revision)),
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
                row.getBoolean("may_repeat"),
                row.getDouble("optimizer_cpu_seconds"),
                Objects.requireNonNull(Columns.instant(row, "created_at")),
                Columns.instant(row, "ended_at"),
                Objects.requireNonNull(Columns.instant(row, "read_at")));
    }

    /** So that one request goes by one question. Softly, as a list of jobs must not hold them all. */
    private static Supplier<Question> remembering(Supplier<Question> loader) {
        AtomicReference<SoftReference<Question>> last = new AtomicReference<>();
        return () -> Optional.ofNullable(last.get()).map(SoftReference::get).orElseGet(() -> {
            Question loaded = loader.get();
            last.set(new SoftReference<>(loaded));
            return loaded;
        });
    }

    private static RefusedException missing(String id) {
        return new RefusedException(
                RefusedException.Why.NOT_FOUND,
                "There is no job " + InvalidInputException.quote(id) + ". 'infill status' lists the jobs.");
    }
}
