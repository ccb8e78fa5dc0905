package io.infill.service.store.queue;

import io.infill.job.rest.WorkerView;
import io.infill.job.rest.WorkerView.Assignment;
import io.infill.service.store.sql.Columns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The worker table. A worker's lease covers every design that it holds, so a heartbeat writes one row. */
@Component
public final class WorkerStore {

    private final JdbcClient jdbc;

    public WorkerStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Makes this stream the worker's current one, and returns the evaluators for which it is set aside.
     *
     * @param offers the version of each evaluator
     */
    public List<String> join(
            LeaseHolder holder, int slots, Map<String, String> offers, int protocol, boolean draining, Duration lease) {
        return jdbc.sql("""
                        INSERT INTO worker AS w (id, session, name, slots, evaluators, versions, connected, draining, lease_until,
                                                 protocol)
                        VALUES (?, ?, ?, ?, ?, ?, true, ?, now() + ? * interval '1 ms', ?)
                        ON CONFLICT (id) DO UPDATE SET (session, name, slots, evaluators, versions, connected, draining, lease_until) =
                            (excluded.session, excluded.name, excluded.slots, excluded.evaluators, excluded.versions, true,
                             excluded.draining, excluded.lease_until)
                        RETURNING set_aside
                        """)
                .params(
                        holder.workerId(),
                        holder.session(),
                        holder.name(),
                        slots,
                        offers.keySet().toArray(String[]::new),
                        offers.values().toArray(String[]::new),
                        draining,
                        lease.toMillis(),
                        protocol)
                .query((row, index) -> Columns.texts(row, "set_aside"))
                .single();
    }

    /** Renews the leases of streams, and returns those that still had one. */
    public Set<UUID> renew(Collection<UUID> sessions, Duration lease) {
        return jdbc.sql(
                        "UPDATE worker SET lease_until = now() + ? * interval '1 ms' WHERE session = ANY (?) AND lease_until > now() RETURNING session")
                .params(lease.toMillis(), sessions.toArray(UUID[]::new))
                .query((row, index) -> row.getObject(1, UUID.class))
                .set();
    }

    /** The stream has closed. The worker keeps its designs only for a moment, in case it comes straight back. */
    public void leave(LeaseHolder holder, Duration grace) {
        change(
                holder,
                "connected = false, lease_until = least(lease_until, now() + ? * interval '1 ms')",
                grace.toMillis());
    }

    public void drain(LeaseHolder holder) {
        change(holder, "draining = ?", true);
    }

    public void setAside(LeaseHolder holder, String evaluator) {
        change(holder, "set_aside = array_append(set_aside, ?)", evaluator);
    }

    private void change(LeaseHolder holder, String assignments, Object value) {
        jdbc.sql("UPDATE worker SET " + assignments + " WHERE id = ? AND session = ?")
                .params(value, holder.workerId(), holder.session())
                .update();
    }

    public void forgetLapsed() {
        jdbc.sql(
                        "DELETE FROM worker w WHERE lease_until < now() AND NOT EXISTS (SELECT FROM queue WHERE worker_id = w.id)")
                .update();
    }

    /** Takes every design back at no cost to it. For when no earlier worker can be alive. */
    public void forgetAll() {
        jdbc.sql("WITH gone AS (DELETE FROM worker) UPDATE queue SET worker_id = NULL WHERE worker_id IS NOT NULL")
                .update();
    }

    /** The versions in which connected workers offer an evaluator. */
    public Set<String> versions(String evaluator) {
        return jdbc.sql("SELECT version FROM offer WHERE evaluator = ?")
                .param(evaluator)
                .query((row, index) -> row.getString(1))
                .set();
    }

    public List<WorkerView> connected() {
        Map<String, List<Assignment>> running = new HashMap<>();
        jdbc.sql("SELECT worker_id, job_id, number FROM queue WHERE worker_id IS NOT NULL ORDER BY job_id, number")
                .query(row -> {
                    running.computeIfAbsent(row.getString(1), worker -> new ArrayList<>())
                            .add(new Assignment(row.getString(2), row.getInt(3)));
                });
        return jdbc.sql("SELECT * FROM worker WHERE connected AND lease_until > now() ORDER BY name, id")
                .query((row, index) -> new WorkerView(
                        row.getString("id"),
                        row.getString("name"),
                        row.getInt("slots"),
                        Columns.texts(row, "evaluators"),
                        Columns.texts(row, "versions"),
                        running.getOrDefault(row.getString("id"), List.of()),
                        Columns.texts(row, "set_aside"),
                        row.getBoolean("draining"),
                        Objects.requireNonNull(Columns.instant(row, "connected_at"))))
                .list();
    }
}
