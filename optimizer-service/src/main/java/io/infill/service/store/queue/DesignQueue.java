package io.infill.service.store.queue;

import io.infill.service.store.job.SimulatorInput;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Takes leased designs back from workers. All times are the database's. */
@Component
public final class DesignQueue {
    public static final int MAX_ATTEMPTS = 5;

    private static final int MOST_OPINIONS = 10;

    /** What an {@link Entry} needs of its row e, as one value, so that a claim looks the row up once. */
    static final String INPUT =
            "ARRAY[e.variables::text, e.defined::text, e.settings, e.needs_same_input::text, e.rerun_of::text, e.source, e.study]";

    /**
     * A design that is pending; its variables are a JSON object.
     *
     * @param requested whether a user asked for it apart from the job's search: a rerun, a tried design or a built part
     * @param amendment the job's file that says which outputs its simulator is asked for
     * @param rerunOf the design that it simulates again, if it does
     * @param caseName the load case that the ticket stands for; empty if it stands for the whole design
     */
    public record Entry(
            UUID ticket,
            long jobId,
            int number,
            String variables,
            SimulatorInput input,
            OptionalInt rerunOf,
            boolean requested,
            int amendment,
            Optional<String> caseName) {
        static Entry read(ResultSet row, int index) throws SQLException {
            String[] given = (String[]) row.getArray(4).getArray();
            return new Entry(
                    row.getObject(1, UUID.class),
                    row.getLong(2),
                    row.getInt(3),
                    given[0],
                    SimulatorInput.of(given[1], given[2], Boolean.parseBoolean(given[3]))
                            .inStudy(SimulatorInput.BUILT_PART.equals(given[6]) ? given[6] : null),
                    given[4] == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(given[4])),
                    given[5].equals("imported"),
                    row.getInt(5),
                    Optional.ofNullable(row.getString(6)));
        }
    }

    /** A design that has used up its attempts. */
    public record Exhausted(
            Entry entry,
            int losses,
            String lastReason,
            @Nullable String lastLog) {}

    private final JdbcClient jdbc;

    public DesignQueue(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Makes a reconnected worker's leases those that it says it has, unless another worker took them meanwhile. */
    public void reconcile(LeaseHolder holder, Collection<UUID> held) {
        jdbc.sql("""
                        UPDATE queue SET worker_id = CASE WHEN ticket = ANY (:held) THEN :worker END
                        WHERE (worker_id = :worker AND ticket <> ALL (:held)) OR (worker_id IS NULL AND ticket = ANY (:held))
                        """)
                .param("worker", holder.workerId())
                .param("held", held.toArray(UUID[]::new))
                .update();
    }

    /** Gives a design back at no cost to it. Only its holder can. */
    public void release(LeaseHolder holder, UUID ticket) {
        jdbc.sql("UPDATE queue SET worker_id = NULL WHERE ticket = ? AND worker_id = ?")
                .params(ticket, holder.workerId())
                .update();
    }

    /** Offers a design again after a growing pause, to another worker if there is one. Only its holder can. */
    public void retry(LeaseHolder holder, UUID ticket, String reason, String log) {
        setBack("retry", """
                UPDATE queue SET worker_id = NULL, avoided = array_remove(avoided, :worker) || ARRAY[CAST(:worker AS text)], retries = retries + 1,
                                 not_before = now() + interval '0.25 s' * 3 ^ retries
                WHERE ticket = :ticket AND worker_id = :worker
                """, holder, ticket, reason, log);
    }

    /**
     * Sends a failed design to a worker that has not failed it. Returns false if the failure stands: because a sound
     * worker confirms it, or because enough workers have, or because none is left to ask.
     *
     * @param sound whether this worker solved its last design. Broken workers must not confirm each other's failures.
     */
    public boolean doubt(LeaseHolder holder, UUID ticket, boolean sound, String reason, String log) {
        String others = "CASE WHEN q.doubted THEN array_remove(q.avoided, :worker) ELSE '{}' END";
        return setBack("doubted", """
                UPDATE queue q SET worker_id = nullif(worker_id, :worker), avoided = %1$s || ARRAY[CAST(:worker AS text)], doubted = true
                WHERE ticket = :ticket AND cardinality(%1$s) < %2$s AND EXISTS (
                    SELECT FROM job j JOIN offer o USING (evaluator)
                    WHERE j.id = q.job_id AND o.worker_id <> :worker AND o.worker_id <> ALL (%1$s)
                      AND serves(o.version, j.evaluator_version) AND o.protocol >= j.protocol)
                """.formatted(others, sound ? 1 : MOST_OPINIONS - 1), holder, ticket, reason, log);
    }

    private boolean setBack(String kind, String update, LeaseHolder holder, UUID ticket, String reason, String log) {
        return jdbc.sql(
                                "WITH again AS (" + update + " RETURNING job_id, number, case_name) "
                                        + "INSERT INTO setback (job_id, number, kind, worker, reason, log, case_name) SELECT job_id, number, :kind, :name, :reason, nullif(:log, ''), case_name FROM again")
                        .param("worker", holder.workerId())
                        .param("name", holder.name())
                        .param("ticket", ticket)
                        .param("kind", kind)
                        .param("reason", reason)
                        .param("log", log)
                        .update()
                == 1;
    }

    /**
     * Takes designs back from workers whose lease has lapsed.
     *
     * @param silentOnes whether that includes workers whose stream was never seen to close
     */
    public int reclaim(boolean silentOnes) {
        return jdbc.sql("""
                        WITH lapsed AS (
                            SELECT q.ticket, w.name, w.connected FROM queue q LEFT JOIN worker w ON w.id = q.worker_id
                            WHERE q.worker_id IS NOT NULL AND (w.id IS NULL OR (w.lease_until < now() AND (? OR NOT w.connected)))
                            FOR UPDATE OF q SKIP LOCKED
                        ), freed AS (
                            UPDATE queue q SET worker_id = NULL, losses = losses + 1 FROM lapsed l WHERE q.ticket = l.ticket
                            RETURNING q.job_id, q.number, q.case_name, l.name, l.connected
                        )
                        INSERT INTO setback (job_id, number, case_name, kind, worker, reason)
                        SELECT job_id, number, case_name, 'lost', name, CASE WHEN connected THEN 'it went silent' ELSE 'its connection closed' END FROM freed
                        """).param(silentOnes).update();
    }

    public List<Exhausted> exhausted() {
        return jdbc.sql("""
                        SELECT q.ticket, q.job_id, q.number, %s, e.amendment, q.case_name, q.losses, coalesce(s.reason, ''), s.log
                        FROM queue q JOIN evaluation e USING (job_id, number) LEFT JOIN LATERAL (
                            SELECT reason, log FROM setback WHERE job_id = q.job_id AND number = q.number
                                AND case_name IS NOT DISTINCT FROM q.case_name
                            ORDER BY happened_at DESC LIMIT 1) s ON true
                        WHERE q.losses + q.retries > 0 AND q.losses + q.retries >= ? AND q.worker_id IS NULL
                        """.formatted(INPUT))
                .param(MAX_ATTEMPTS)
                .query((row, index) ->
                        new Exhausted(Entry.read(row, index), row.getInt(7), row.getString(8), row.getString(9)))
                .list();
    }

    /** Those of the tickets that nobody needs any more: they are settled, or their job has ended. */
    public Set<UUID> unwanted(Collection<UUID> tickets) {
        return jdbc.sql("""
                        SELECT t FROM unnest(?) t WHERE NOT EXISTS (
                            SELECT FROM queue q JOIN job j ON j.id = q.job_id WHERE q.ticket = t AND (q.rerun OR j.state IN ('running', 'paused')))
                        """)
                .param(tickets.toArray(UUID[]::new))
                .query((row, index) -> row.getObject(1, UUID.class))
                .set();
    }

    /** Those of the tickets that are still pending. */
    public List<Entry> pending(Collection<UUID> tickets) {
        return jdbc.sql("""
                        SELECT ticket, job_id, number, %1$s, amendment, NULL
                        FROM evaluation e WHERE ticket = ANY (:tickets) AND status = 'pending'
                        UNION ALL
                        SELECT c.ticket, job_id, number, %1$s, c.amendment, c.name
                        FROM case_run c JOIN evaluation e USING (job_id, number)
                        WHERE c.ticket = ANY (:tickets) AND c.status = 'pending'
                        """.formatted(INPUT))
                .param("tickets", tickets.toArray(UUID[]::new))
                .query(Entry::read)
                .list();
    }

    /** Those of the tickets that name no design here. */
    public Set<UUID> unknown(Collection<UUID> tickets) {
        return jdbc.sql("SELECT t FROM unnest(?) t WHERE NOT EXISTS (SELECT FROM evaluation WHERE ticket = t)"
                        + " AND NOT EXISTS (SELECT FROM case_run WHERE ticket = t)")
                .param(tickets.toArray(UUID[]::new))
                .query((row, index) -> row.getObject(1, UUID.class))
                .set();
    }

    public Optional<Entry> pending(long jobId, int number) {
        return jdbc.sql("SELECT ticket, job_id, number, " + INPUT
                        + ", amendment, NULL FROM evaluation e WHERE job_id = ? AND number = ? AND status = 'pending'")
                .params(jobId, number)
                .query(Entry::read)
                .optional();
    }

    /** How many of the tickets ended in success. */
    public int solved(Collection<UUID> tickets) {
        return jdbc.sql("""
                        SELECT (SELECT count(*) FROM evaluation WHERE ticket = ANY (:tickets) AND status = 'ok')
                            + (SELECT count(*) FROM case_run WHERE ticket = ANY (:tickets) AND status = 'ok')
                        """)
                .param("tickets", tickets.toArray(UUID[]::new))
                .query(Integer.class)
                .single();
    }
}
