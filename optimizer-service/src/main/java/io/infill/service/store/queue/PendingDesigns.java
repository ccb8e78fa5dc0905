package io.infill.service.store.queue;

import io.infill.core.api.Design;
import io.infill.job.rest.Json;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import java.sql.Types;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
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
        return jdbc.sql("""
                        SELECT EXISTS (SELECT FROM evaluation WHERE job_id = :job AND revision IS NOT NULL)
                            OR EXISTS (SELECT FROM case_run WHERE job_id = :job AND status <> 'pending')
                            OR EXISTS (SELECT FROM queue WHERE job_id = :job AND (worker_id IS NOT NULL OR losses > 0 OR :manual))
                        """)
                .param("job", job.id())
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
     * Queues a rerun, at no cost to the budget, and returns the number of its row.
     *
     * @param cases those to simulate; none for a job without load cases
     */
    public int rerun(Job job, int original, String variables, SimulatorInput input, List<String> cases) {
        return jdbc.sql("""
                        WITH numbered AS (
                            UPDATE job SET designs = designs + 1, unbudgeted = unbudgeted + 1, imported = imported + 1, step = step + 1
                            WHERE id = :job RETURNING id, designs, amendment
                        ), added AS (
                            INSERT INTO evaluation
                                (job_id, number, ticket, source, status, variables, defined, settings, needs_same_input, rerun_of, amendment)
                            SELECT id, designs, :ticket, 'imported', 'pending', CAST(:variables AS json), CAST(:defined AS json),
                                :settings, :same, :original, amendment
                            FROM numbered RETURNING ticket, job_id, number, amendment, true AS rerun
                        ), %s
                        SELECT number FROM added
                        """.formatted(CaseRuns.enqueue(cases)))
                .param("cases", cases.toArray(String[]::new))
                .param("job", job.id())
                .param("ticket", UUID.randomUUID())
                .param("variables", variables)
                .param("defined", input.definedJson(), Types.VARCHAR)
                .param("settings", input.settings(), Types.VARCHAR)
                .param("same", input.mustMatch())
                .param("original", original)
                .query(Integer.class)
                .single();
    }
}
