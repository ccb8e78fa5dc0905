package io.infill.service.store.queue;

import io.infill.service.store.sql.Columns;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Leases waiting designs to free slots. Workers with the same offers share one statement, and so one commit. */
@Component
public final class Claims {
    /**
     * Fills the slots in their order, each from the job that has the fewest designs running.
     *
     * <p>A design that two workers vanished with is a suspect. A worker gets one suspect at a time, so that a design
     * that kills workers does not take its neighbours down with it on every attempt.
     */
    public static final String CLAIM = """
            WITH streams AS MATERIALIZED (
                SELECT ARRAY(SELECT id FROM worker w
                    WHERE id = ANY (:workers) AND session = ANY (:sessions) AND connected AND lease_until > now()
                      AND NOT (:suspect AND id IN (
                          SELECT worker_id FROM queue WHERE losses >= 2 AND losses + retries > 0 AND worker_id IS NOT NULL))
                    FOR SHARE SKIP LOCKED) AS ids
            ), slots AS MATERIALIZED (
                SELECT ARRAY(SELECT id FROM unnest(CAST(:workers AS text[])) AS id WHERE id = ANY (ids)) AS workers FROM streams
            ), jobs AS MATERIALIZED (
                SELECT id, evaluator, evaluator_version, protocol, max_parallel, reruns_only, random() AS luck,
                       (SELECT count(*) FROM queue WHERE job_id = j.id AND worker_id IS NOT NULL)
                           - cardinality(array_positions(CAST(:finished AS bigint[]), j.id)) AS running
                FROM served_job j
                WHERE evaluator = ANY (:evaluators) AND protocol <= :protocol
                  AND serves((CAST(:versions AS text[]))[array_position(CAST(:evaluators AS text[]), evaluator)], evaluator_version)
            ), picked AS MATERIALIZED (
                SELECT ARRAY(SELECT w.ticket FROM jobs j, LATERAL (
                    SELECT ticket, number FROM queue q
                    WHERE job_id = j.id AND worker_id IS NULL AND not_before <= now() AND (rerun OR NOT j.reruns_only)
                      AND (losses >= 2) = :suspect AND losses + retries < %s
                      AND (NOT avoided && workers OR NOT EXISTS (
                          SELECT FROM offer WHERE worker_id <> ALL (q.avoided) AND evaluator = j.evaluator
                                              AND serves(version, j.evaluator_version) AND protocol >= j.protocol))
                    ORDER BY number LIMIT greatest(0, least(cardinality(workers), j.max_parallel - j.running))
                    FOR UPDATE SKIP LOCKED) w
                ORDER BY j.running + row_number() OVER (PARTITION BY j.id ORDER BY w.number), j.luck
                LIMIT cardinality(workers)) AS tickets FROM slots
            )
            UPDATE queue q SET worker_id = (SELECT workers FROM slots)[array_position((SELECT tickets FROM picked), ticket)]
            WHERE ticket = ANY ((SELECT tickets FROM picked)::uuid[])
            RETURNING ticket, job_id, number, (SELECT %s FROM evaluation e WHERE e.job_id = q.job_id AND e.number = q.number),
                (SELECT amendment FROM job WHERE id = q.job_id), case_name, worker_id
            """.formatted(DesignQueue.MAX_ATTEMPTS, DesignQueue.INPUT);

    public record Lease(DesignQueue.Entry design, String workerId) {}

    /**
     * An evaluator for which designs wait.
     *
     * @param avoided the workers that some of those designs avoid. Each must claim alone, or it would keep the design
     *     from the others.
     */
    public record Backlog(String evaluator, boolean suspects, List<String> avoided) {}

    private final JdbcClient jdbc;

    public Claims(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** One for each job. */
    public List<Backlog> backlog() {
        return jdbc.sql("""
                        SELECT evaluator, EXISTS (
                            SELECT FROM queue WHERE job_id = j.id AND losses + retries > 0 AND losses >= 2 AND worker_id IS NULL),
                            ARRAY(SELECT DISTINCT unnest(avoided) FROM queue
                                  WHERE job_id = j.id AND avoided <> '{}' AND worker_id IS NULL) AS avoided
                        FROM served_job j
                        WHERE (SELECT min(number) FROM queue WHERE job_id = j.id AND worker_id IS NULL) IS NOT NULL
                        """)
                .query((row, index) -> new Backlog(row.getString(1), row.getBoolean(2), Columns.texts(row, "avoided")))
                .list();
    }

    /**
     * @param slots the holder of each free slot
     * @param offers the version of each evaluator that all of them offer
     * @param finished the job of each design that has finished, but is not stored yet and so still looks as if it ran
     * @param suspect whether to take suspects in place of the other designs
     */
    public List<Lease> claim(
            List<LeaseHolder> slots, Map<String, String> offers, int protocol, long[] finished, boolean suspect) {
        return jdbc.sql(CLAIM)
                .param("workers", slots.stream().map(LeaseHolder::workerId).toArray(String[]::new))
                .param(
                        "sessions",
                        slots.stream().map(LeaseHolder::session).distinct().toArray(UUID[]::new))
                .param("evaluators", offers.keySet().toArray(String[]::new))
                .param("versions", offers.values().toArray(String[]::new))
                .param("protocol", protocol)
                .param("finished", finished)
                .param("suspect", suspect)
                .query((row, index) -> new Lease(DesignQueue.Entry.read(row, index), row.getString(7)))
                .list();
    }
}
