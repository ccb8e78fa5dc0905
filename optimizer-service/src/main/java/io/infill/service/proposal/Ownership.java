package io.infill.service.proposal;

import io.infill.service.runtime.ServiceOptions;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Which replica runs which job. It only saves work: the job's step is what keeps two replicas from both writing. */
@Component
public final class Ownership {
    private final UUID replica = UUID.randomUUID();
    private final JdbcClient jdbc;
    private final Duration lease;

    public Ownership(JdbcClient jdbc, ServiceOptions options) {
        this.jdbc = jdbc;
        this.lease = options.replicaLease();
    }

    UUID replica() {
        return replica;
    }

    void renew() {
        jdbc.sql("""
                        WITH gone AS (DELETE FROM replica WHERE lease_until < now() - interval '1 day' AND id <> :id)
                        INSERT INTO replica VALUES (:id, now() + :lease * interval '1 ms')
                        ON CONFLICT (id) DO UPDATE SET lease_until = excluded.lease_until
                        """).param("id", replica).param("lease", lease.toMillis()).update();
    }

    /** Takes the running jobs that have no living owner. */
    void adoptOrphans() {
        jdbc.sql("""
                        UPDATE job SET owner = :id WHERE id IN (
                            SELECT id FROM job j WHERE state = 'running' AND owner IS DISTINCT FROM :id
                              AND NOT EXISTS (SELECT FROM replica WHERE id = j.owner AND lease_until > now())
                            FOR NO KEY UPDATE SKIP LOCKED)
                        """).param("id", replica).update();
    }

    /** For when no other replica can be alive. */
    void forgetOthers() {
        jdbc.sql("DELETE FROM replica WHERE id <> ?").param(replica).update();
    }

    void resign() {
        jdbc.sql("DELETE FROM replica WHERE id = ?").param(replica).update();
    }

    /** The method's state. A later one than the job's step is harmless, as nothing built on it can commit. */
    Optional<byte[]> checkpoint(Job job) {
        return jdbc.sql("SELECT checkpoint FROM job WHERE id = ? AND checkpoint IS NOT NULL")
                .param(job.id())
                .query((row, index) -> row.getBytes(1))
                .optional();
    }

    /** Ends the job, unless it has changed or moved since it was read. */
    boolean end(Job job, Ending ending) {
        return jdbc.sql(
                                "UPDATE job SET state = ?, cause = ?, message = ?, ended_at = now() WHERE id = ? AND step = ? AND owner = ? AND state = 'running'")
                        .params(
                                ending.cause().state().word(),
                                ending.cause().word(),
                                ending.message(),
                                job.id(),
                                job.step(),
                                replica)
                        .update()
                == 1;
    }
}
