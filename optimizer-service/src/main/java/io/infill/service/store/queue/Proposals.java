package io.infill.service.store.queue;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.infill.core.api.Candidate;
import io.infill.core.api.Estimate;
import io.infill.job.Goals;
import io.infill.job.rest.Json;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import java.sql.Types;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Adds designs to a job: rows of the evaluation table and of the queue, in one statement with the method's state. */
@Component
public final class Proposals {
    private record Row(
            int number,
            UUID ticket,
            @JsonRawValue String variables,
            @Nullable String defined,
            double @Nullable [] predicted,
            double @Nullable [] predictedSd) {}

    private final JdbcClient jdbc;
    private final Wakeups wakeups;

    public Proposals(JdbcClient jdbc, Wakeups wakeups) {
        this.jdbc = jdbc;
        this.wakeups = wakeups;
    }

    /**
     * Commits only if the job is as it was read and has the same owner, so a replica that was frozen writes nothing.
     *
     * @param owner null for designs that no method chose
     */
    public boolean commit(
            Job job,
            @Nullable UUID owner,
            List<Candidate> candidates,
            byte @Nullable [] checkpoint,
            double cpuSeconds) {
        // Tickets that differ only at their end lie together in their indexes, so that few pages are written.
        UUID base = UUID.randomUUID();
        List<Row> rows = IntStream.range(0, candidates.size())
                .mapToObj(i -> row(
                        owner == null ? job.question() : job.question().ofMethod(),
                        job.designs() + i + 1,
                        new UUID(base.getMostSignificantBits(), base.getLeastSignificantBits() ^ i),
                        candidates.get(i)))
                .toList();
        List<String> cases = CaseRuns.queuedFor(job.spec());
        boolean committed = jdbc.sql("""
                        WITH fence AS (
                            UPDATE job SET step = step + 1, designs = designs + :count, checkpoint = coalesce(:checkpoint, checkpoint),
                                           optimizer_cpu_seconds = optimizer_cpu_seconds + :cpu
                            WHERE id = :job AND step = :step AND (CAST(:owner AS uuid) IS NULL OR owner = :owner) AND ended_at IS NULL
                            RETURNING id, amendment
                        ), added AS (
                            INSERT INTO evaluation (job_id, number, ticket, source, status, variables, defined, settings, predicted, predicted_sd, amendment)
                            SELECT id, number, ticket, 'evaluated', 'pending', variables, defined::json, :settings, predicted, predicted_sd, amendment
                            FROM fence, json_to_recordset(CAST(:rows AS json))
                                AS r (number int, ticket uuid, variables json, defined text, predicted float8[], predicted_sd float8[])
                            RETURNING ticket, job_id, number, amendment, false AS rerun
                        ), %s
                        SELECT count(*) = 1 FROM fence
                        """.formatted(CaseRuns.enqueue(cases)))
                .param("cases", cases.toArray(String[]::new))
                .param("job", job.id())
                .param("step", job.step())
                .param("owner", owner, Types.OTHER)
                .param("count", rows.size())
                .param("settings", job.question().files().currentSettings())
                .param("rows", Json.write(rows))
                .param("checkpoint", checkpoint, Types.BINARY)
                .param("cpu", cpuSeconds)
                .query(Boolean.class)
                .single();
        wakeups.dispatch().ring();
        return committed;
    }

    private static Row row(Question question, int number, UUID ticket, Candidate candidate) {
        Goals goals = question.spec().goals();
        double[] means =
                candidate.predicted().stream().mapToDouble(Estimate::mean).toArray();
        double[] deviations = candidate.predicted().stream()
                .flatMapToDouble(estimate -> estimate.deviation().stream())
                .toArray();
        int objectives = goals.objectives().size();
        return new Row(
                number,
                ticket,
                question.spec().variables().toJson(candidate.design()),
                question.input(candidate.design()).definedJson(),
                means.length == objectives ? goals.flip(means) : null,
                deviations.length == objectives ? deviations : null);
    }
}
