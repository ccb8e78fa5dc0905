package io.infill.service.store.queue;

import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.rest.Json;
import io.infill.service.store.evaluation.Facts;
import java.sql.Types;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of the designs' load cases. Whatever changes it needs the job locked. */
@Component
public final class CaseRuns {
    private static final String WHOLE = """
            queued AS (INSERT INTO queue (ticket, job_id, number, rerun) SELECT ticket, job_id, number, rerun FROM added)
            """;
    private static final String BY_CASE = """
            split AS MATERIALIZED (
                SELECT gen_random_uuid() AS ticket, job_id, number, amendment, rerun, name
                FROM added, unnest(CAST(:cases AS text[])) WITH ORDINALITY AS c (name, place) ORDER BY number, place
            ), runs AS (
                INSERT INTO case_run (ticket, job_id, number, amendment, name)
                SELECT ticket, job_id, number, amendment, name FROM split
            ), queued AS (
                INSERT INTO queue (ticket, job_id, number, rerun, case_name)
                SELECT ticket, job_id, number, rerun, name FROM split)
            """;

    /**
     * @param status pending, ok or failed
     * @param outputs as the simulator named them
     * @param copied whether it is taken over from the design that this one completes
     */
    record Run(
            String name,
            String status,
            boolean copied,
            OutputValues outputs,
            String reason,
            boolean answered,
            Facts.Run origin) {}

    /** A design's row that has no result yet, with its cases in the order in which they finished. */
    record Open(DesignQueue.Entry design, List<Run> runs) {}

    private final JdbcClient jdbc;

    CaseRuns(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The cases that get a ticket each. A person reports all cases of a design at once. */
    public static List<String> queuedFor(JobSpec spec) {
        return spec.manual() ? List.of() : spec.cases().names();
    }

    /** The end of a WITH clause that queues the designs in {@code added}, given the parameter {@code cases}. */
    static String enqueue(List<String> cases) {
        return cases.isEmpty() ? WHOLE : BY_CASE;
    }

    /** Stores the results that are the first for their cases, and returns the numbers of their designs. */
    Set<Integer> store(Collection<ResultStore.Row> rows) {
        return jdbc.sql("""
                        WITH stored AS (
                            UPDATE case_run c
                            SET status = r.status, outputs = r.outputs::json, reason = r.reason, answered = r.answered,
                                worker = r.worker, evaluator_version = r.version, seconds = r.seconds, log = r.log,
                                attachments = r.attachments::json, finished_at = now()
                            FROM json_to_recordset(CAST(? AS json)) AS r (
                                ticket uuid, status text, outputs text, reason text, answered boolean, worker text,
                                version text, seconds float8, log text, attachments text)
                            WHERE c.ticket = r.ticket AND c.status = 'pending'
                            RETURNING c.ticket, c.number
                        ), done AS (DELETE FROM queue WHERE ticket = ANY (ARRAY(SELECT ticket FROM stored)))
                        SELECT number FROM stored
                        """)
                .param(Json.write(rows))
                .query((row, index) -> row.getInt(1))
                .set();
    }

    /** Those of some designs that have no result yet, although one of the given cases has failed or none is awaited. */
    List<Open> decided(long job, Collection<Integer> numbers, List<String> cases) {
        List<DesignQueue.Entry> designs = jdbc.sql("""
                        SELECT ticket, job_id, number, %s, amendment, NULL FROM evaluation e
                        WHERE job_id = :job AND number = ANY (:numbers) AND status = 'pending' AND (
                            SELECT bool_or(status = 'failed') OR bool_and(status = 'ok') FROM case_run
                            WHERE job_id = :job AND number = e.number
                                AND (name = ANY (:cases) OR cardinality(CAST(:cases AS text[])) = 0))
                        ORDER BY number
                        """.formatted(DesignQueue.INPUT))
                .param("job", job)
                .param("numbers", array(numbers))
                .param("cases", cases.toArray(String[]::new))
                .query(DesignQueue.Entry::read)
                .list();
        return designs.stream()
                .map(design -> new Open(design, runs(job, design.number())))
                .toList();
    }

    private List<Run> runs(long job, int number) {
        return jdbc.sql("""
                        SELECT name, status, copied, coalesce(outputs, '{}'), coalesce(reason, ''), answered, worker,
                            evaluator_version, seconds
                        FROM case_run WHERE job_id = ? AND number = ? ORDER BY finished_at, name
                        """)
                .params(job, number)
                .query((row, index) -> new Run(
                        row.getString(1),
                        row.getString(2),
                        row.getBoolean(3),
                        OutputValues.fromJson(row.getString(4)),
                        row.getString(5),
                        row.getBoolean(6),
                        new Facts.Run(row.getString(7), row.getString(8), row.getObject(9, Double.class))))
                .list();
    }

    /** Takes the other cases of a settled design out of the queue, and gives the design the log of one, if any is named. */
    void close(long job, int number, @Nullable String failedCase) {
        jdbc.sql("""
                WITH ended AS (DELETE FROM queue WHERE job_id = :job AND number = :number AND case_name IS NOT NULL)
                UPDATE evaluation e SET log = c.log, attachments = c.attachments FROM case_run c
                WHERE e.job_id = :job AND e.number = :number AND c.job_id = :job AND c.number = :number AND c.name = :name
                """)
                .param("job", job)
                .param("number", number)
                .param("name", failedCase, Types.VARCHAR)
                .update();
    }

    /** Lets a rerun take over some cases from the design that it completes. */
    public void copy(long job, int original, int rerun, List<String> cases) {
        jdbc.sql("""
                INSERT INTO case_run (ticket, job_id, number, name, amendment, status, copied, outputs, worker,
                                      evaluator_version, seconds, log, attachments, finished_at)
                SELECT gen_random_uuid(), e.job_id, :rerun, n.name, e.amendment, 'ok', true, c.outputs,
                    coalesce(c.worker, e.worker), coalesce(c.evaluator_version, e.evaluator_version), c.seconds, c.log,
                    c.attachments, coalesce(c.finished_at, e.finished_at)
                FROM evaluation e CROSS JOIN unnest(CAST(:cases AS text[])) AS n (name)
                LEFT JOIN case_run c ON c.job_id = e.job_id AND c.number = e.number AND c.name = n.name
                WHERE e.job_id = :job AND e.number = :original
                """)
                .param("job", job)
                .param("original", original)
                .param("rerun", rerun)
                .param("cases", cases.toArray(String[]::new))
                .update();
    }

    /** The designs that are queued, reruns included. */
    public List<Integer> queued(long job) {
        return jdbc.sql("SELECT DISTINCT number FROM queue WHERE job_id = ? ORDER BY number")
                .param(job)
                .query((row, index) -> row.getInt(1))
                .list();
    }

    /** Makes the queue hold just these cases of every design that is in it, as far as they have no result yet. */
    public void queueOnly(long job, int amendment, List<String> cases) {
        // A case that a worker has had keeps its row, in case its result still arrives.
        jdbc.sql("""
                WITH designs AS (SELECT DISTINCT number, rerun FROM queue WHERE job_id = :job
                ), removed AS (
                    DELETE FROM queue WHERE job_id = :job AND case_name <> ALL (:cases) RETURNING ticket, worker_id, losses
                ), forgotten AS (
                    DELETE FROM case_run WHERE ticket IN (SELECT ticket FROM removed WHERE worker_id IS NULL AND losses = 0)
                ), wanted AS (
                    INSERT INTO case_run AS c (ticket, job_id, number, amendment, name)
                    SELECT gen_random_uuid(), :job, number, :amendment, name
                    FROM designs, unnest(CAST(:cases AS text[])) WITH ORDINALITY AS n (name, place) ORDER BY number, place
                    ON CONFLICT (job_id, number, name) DO UPDATE SET amendment = c.amendment WHERE c.status = 'pending'
                    RETURNING ticket, number, name
                )
                INSERT INTO queue (ticket, job_id, number, rerun, case_name)
                SELECT ticket, :job, number, rerun, name FROM wanted JOIN designs USING (number) ON CONFLICT DO NOTHING
                """)
                .param("job", job)
                .param("amendment", amendment)
                .param("cases", cases.toArray(String[]::new))
                .update();
    }

    private static int[] array(Collection<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }
}
