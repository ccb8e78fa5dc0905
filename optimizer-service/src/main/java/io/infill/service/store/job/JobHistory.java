package io.infill.service.store.job;

import io.infill.job.rest.HistoryView;
import io.infill.job.rest.Json;
import io.infill.service.store.sql.Columns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/** Keeps what has been done to a job, and which simulators it has been run with. */
@Component
public final class JobHistory {
    private static final int LONGEST_SUMMARY = 10_000;
    private static final TypeReference<LinkedHashMap<String, String>> PARTS = new TypeReference<>() {};

    private final JdbcClient jdbc;

    public JobHistory(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public void note(long job, String kind, String summary) {
        jdbc.sql("INSERT INTO history (job_id, kind, summary) VALUES (?, ?, ?)")
                .params(job, kind, Columns.storable(summary, LONGEST_SUMMARY))
                .update();
    }

    public void put(long job, HistoryView.Simulator simulator) {
        jdbc.sql("""
                INSERT INTO simulator (job_id, version, parts, keeps) VALUES (?, ?, ?::json, ?)
                ON CONFLICT (job_id, version) DO UPDATE SET parts = excluded.parts, keeps = excluded.keeps
                """)
                .params(
                        job,
                        simulator.version(),
                        Json.write(simulator.parts()),
                        simulator.keeps().toArray(String[]::new))
                .update();
    }

    public HistoryView of(Job job) {
        List<HistoryView.Entry> events =
                new ArrayList<>(List.of(new HistoryView.Entry(job.createdAt(), "submitted", "Submitted.")));
        events.addAll(jdbc.sql("""
        SELECT happened_at, kind, summary FROM history WHERE job_id = :job
        UNION ALL
        SELECT finished_at, 'rerun', concat('Design ', rerun_of, ' was simulated again',
            ', on version ''' || nullif(evaluator_version, '') || '''',
            CASE status WHEN 'confirmed' THEN ', with the same result.' ELSE '. The result is design ' || number || '.' END)
        FROM evaluation WHERE job_id = :job AND rerun_of IS NOT NULL AND status <> 'pending'
        UNION ALL
        SELECT proposed_at, 'tried', concat('Design ', number, ' was tried, as a design of the user''s own.')
        FROM evaluation WHERE job_id = :job AND tried AND status <> 'pending'
        UNION ALL
        SELECT proposed_at, 'built', concat('Built parts of design ', part_of, ' were simulated: ', count(*), ', from design ', min(number), ' on.')
        FROM evaluation WHERE job_id = :job AND part_of IS NOT NULL AND status <> 'pending' GROUP BY proposed_at, part_of
        ORDER BY happened_at
        """)
                .param("job", job.id())
                .query((row, index) -> new HistoryView.Entry(
                        Objects.requireNonNull(Columns.instant(row, "happened_at")),
                        row.getString(2),
                        row.getString(3)))
                .list());
        return new HistoryView(events, simulators(job.id()));
    }

    public List<HistoryView.Simulator> simulators(long job) {
        return jdbc.sql("SELECT version, parts, keeps FROM simulator WHERE job_id = ? ORDER BY version")
                .param(job)
                .query((row, index) -> new HistoryView.Simulator(
                        row.getString(1), Json.MAPPER.readValue(row.getString(2), PARTS), Columns.texts(row, "keeps")))
                .list();
    }
}
