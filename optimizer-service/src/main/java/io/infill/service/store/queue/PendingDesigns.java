package io.infill.service.store.queue;

import io.infill.core.api.Design;
import io.infill.job.rest.EstimateView;
import io.infill.job.rest.Json;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import java.sql.Types;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Changes designs that have no result yet. The job must be locked, unless a statement says that it locks it. */
@Component
public final class PendingDesigns {
    /** A design and what its simulator is to be given. */
    public record Input(
            int number,
            String variables,
            @Nullable String defined,
            @Nullable String settings) {
        public static Input of(Question question, int number, Design design) {
            SimulatorInput input = question.input(design);
            return new Input(number, question.spec().variables().toJson(design), input.definedJson(), input.settings());
        }
    }

    /**
     * A run that a user asks for. The migrations explain the fields.
     *
     * @param predicted the objectives, or empty
     */
    public record Request(
            String variables,
            SimulatorInput input,
            @Nullable Integer rerunOf,
            @Nullable Integer partOf,
            @Nullable String drawnFrom,
            @Nullable String expected,
            List<EstimateView> predicted) {}

    private record RequestRow(
            int place,
            UUID ticket,
            String variables,
            @Nullable String defined,
            @Nullable String settings,
            boolean same,
            @Nullable String study,
            @Nullable Integer rerunOf,
            @Nullable Integer partOf,
            @Nullable String drawnFrom,
            @Nullable String expected,
            double @Nullable [] predicted,
            double @Nullable [] predictedSd) {
        static RequestRow of(int place, Request run) {
            double[] deviations = run.predicted().stream()
                    .flatMap(estimate -> Stream.ofNullable(estimate.sd()))
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            boolean whole = deviations.length > 0
                    && deviations.length == run.predicted().size();
            return new RequestRow(
                    place,
                    UUID.randomUUID(),
                    run.variables(),
                    run.input().definedJson(),
                    run.input().settings(),
                    run.input().mustMatch(),
                    run.input().study(),
                    run.rerunOf(),
                    run.partOf(),
                    run.drawnFrom(),
                    run.expected(),
                    whole
                            ? run.predicted().stream()
                                    .mapToDouble(EstimateView::mean)
                                    .toArray()
                            : null,
                    whole ? deviations : null);
        }
    }

    private final JdbcClient jdbc;

    PendingDesigns(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * The designs that no worker holds, which then none gets until the transaction ends.
     * @param unsentOnly whether to leave out those that a lost worker may still deliver, or of which a case has been run
     */
    public Set<Integer> lockWaiting(long job, boolean unsentOnly) {
        return jdbc.sql("""
                        WITH locked AS (
                            SELECT number, case_name FROM queue
                            WHERE job_id = :job AND worker_id IS NULL AND NOT rerun AND (losses = 0 OR NOT :unsent)
                            FOR UPDATE)
                        SELECT number FROM locked l GROUP BY number
                        HAVING count(case_name) = 0 OR count(*) = CASE
                            WHEN :unsent THEN (SELECT count(*) FROM case_run WHERE job_id = :job AND number = l.number)
                            ELSE (SELECT count(*) FROM queue
                                  WHERE job_id = :job AND number = l.number AND case_name IS NOT NULL) END
                        """)
                .param("job", job)
                .param("unsent", unsentOnly)
                .query((row, index) -> row.getInt(1))
                .set();
    }

    /** Whether the job has a result, or a design that may be running. A person may have begun any design. */
    public boolean anyResultOrRun(Job job) {
        return anyResultOrRun(job, true);
    }

    /** The same without imported results. */
    public boolean anyRun(Job job) {
        return anyResultOrRun(job, false);
    }

    private boolean anyResultOrRun(Job job, boolean imported) {
        return jdbc.sql("""
                        SELECT EXISTS (SELECT FROM evaluation WHERE job_id = :job AND revision IS NOT NULL AND (:imported OR source = 'evaluated'))
                            OR EXISTS (SELECT FROM case_run WHERE job_id = :job AND status <> 'pending')
                            OR EXISTS (SELECT FROM queue WHERE job_id = :job AND (worker_id IS NOT NULL OR losses > 0 OR :manual))
                        """)
                .param("job", job.id())
                .param("imported", imported)
                .param("manual", job.spec().manual())
                .query(Boolean.class)
                .single();
    }

    /**
     * Locks the job, takes designs out of the queue and gives their budget back. Their rows stay, in case a worker
     * still delivers.
     *
     * @param reason why, for whoever waits for a rerun
     */
    public void drop(long job, Collection<Integer> numbers, @Nullable String reason) {
        if (numbers.isEmpty()) {
            return;
        }
        jdbc.sql("""
                        WITH locked AS (SELECT id FROM job WHERE id = :job FOR NO KEY UPDATE
                        ), dropped AS (
                            DELETE FROM queue WHERE job_id = (SELECT id FROM locked) AND number = ANY (:numbers) RETURNING number, rerun
                        ), marked AS (
                            UPDATE evaluation SET dropped = true, needs_same_input = true, reason = :reason
                            WHERE job_id = :job AND number IN (SELECT number FROM dropped)
                        )
                        UPDATE job SET unbudgeted = unbudgeted + (SELECT count(DISTINCT number) FROM dropped WHERE NOT rerun), step = step + 1
                        WHERE id = :job
                        """)
                .param("job", job)
                .param("numbers", numbers.stream().mapToInt(Integer::intValue).toArray())
                .param("reason", reason, Types.VARCHAR)
                .update();
    }

    /** Whatever result still arrives for a design that is out now is stored as withdrawn. */
    public void withdrawAll(long job, String reason) {
        jdbc.sql("UPDATE evaluation SET withdrawn = ? WHERE job_id = ? AND status = 'pending' AND withdrawn IS NULL")
                .params(reason, job)
                .update();
    }

    /** Changes what designs are given. A prediction for other values than theirs is dropped. */
    public void replaceInputs(long job, List<Input> inputs) {
        // A new row in the queue, so that a claim which has read the old input cannot lease the design.
        jdbc.sql("""
                        WITH changed AS (
                            UPDATE evaluation e SET variables = r.variables::json, defined = r.defined::json, settings = r.settings,
                                                    needs_same_input = e.needs_same_input AND e.dropped,
                                                    predicted = CASE WHEN e.variables::text = r.variables THEN predicted END,
                                predicted_sd = CASE WHEN e.variables::text = r.variables THEN predicted_sd END
                            FROM json_to_recordset(CAST(:rows AS json)) AS r (number int, variables text, defined text, settings text)
                            WHERE e.job_id = :job AND e.number = r.number AND e.status = 'pending'
                            RETURNING e.number
                ), taken AS (DELETE FROM queue WHERE job_id = :job AND number IN (SELECT number FROM changed) RETURNING *)
                        INSERT INTO queue SELECT * FROM taken
                        """).param("job", job).param("rows", Json.write(inputs)).update();
    }

    /**
     * Queues runs that are handed out in any state of the job and cost no budget. Returns the number of the first.
     *
     * @param cases those to simulate; none for a job without load cases
     */
    public int request(Job job, List<Request> runs, List<String> cases) {
        return jdbc.sql("""
                        WITH numbered AS (
                            UPDATE job SET designs = designs + :count, unbudgeted = unbudgeted + :count, imported = imported + :count,
                                step = step + 1
                            WHERE id = :job RETURNING id, designs - :count AS before, amendment
                        ), added AS (
                            INSERT INTO evaluation (job_id, number, ticket, source, status, variables, defined, settings, needs_same_input,
                                study, rerun_of, tried, part_of, drawn_from, expected, predicted, predicted_sd, amendment)
                            SELECT id, before + place, ticket, 'imported', 'pending', variables::json, defined::json, settings, same,
                                study, rerun_of, rerun_of IS NULL AND part_of IS NULL, part_of, drawn_from, expected::json,
                                predicted, predicted_sd, amendment
                            FROM numbered, json_to_recordset(CAST(:rows AS json)) AS r (
                                place int, ticket uuid, variables text, defined text, settings text, same boolean, study text,
                                rerun_of int, part_of int, drawn_from text, expected text, predicted float8[], predicted_sd float8[])
                            RETURNING ticket, job_id, number, amendment, true AS rerun
                        ), %s
                        SELECT min(number) FROM added
                        """.formatted(CaseRuns.enqueue(cases)))
                .param("cases", cases.toArray(String[]::new))
                .param("job", job.id())
                .param("count", runs.size())
                .param(
                        "rows",
                        Json.write(IntStream.range(0, runs.size())
                                .mapToObj(i -> RequestRow.of(i + 1, runs.get(i)))
                                .toList()))
                .query(Integer.class)
                .single();
    }
}
