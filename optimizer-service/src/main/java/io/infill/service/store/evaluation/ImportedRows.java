package io.infill.service.store.evaluation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.job.Variables;
import io.infill.job.rest.Json;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.SimulatorInput;
import io.infill.text.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Writes rows that are none of a job's own designs. */
@Component
public final class ImportedRows {
    private static final int ROWS_A_STATEMENT = 2000;
    private static final int VALUES_A_STATEMENT = 100_000;

    // More than a job can add while the rows are written, so that they come after all that a reader has seen.
    private static final long REVISIONS_AHEAD = 10L * JobSpec.MAX_BUDGET;

    private record Row(
            int number,
            String variables,
            @Nullable String defined,
            @Nullable String settings,
            boolean needsSameInput,
            @Nullable String study,
            @JsonUnwrapped StoredResult result,
            double @Nullable [] givenObjectives) {}

    private final JdbcClient jdbc;

    ImportedRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The first of so many numbers. If the import breaks off, they stay unused. */
    public int reserve(Job job, int count) {
        return jdbc.sql("""
                        UPDATE job SET designs = designs + :count, unbudgeted = unbudgeted + :count, step = step + 1
                        WHERE id = :job AND designs + :count <= :most RETURNING designs - :count + 1
                        """)
                .param("count", count)
                .param("job", job.id())
                .param("most", JobSpec.MAX_BUDGET)
                .query(Integer.class)
                .optional()
                .orElseThrow(() -> new InvalidInputException(
                        "",
                        "The job would hold more than the limit of " + JobSpec.MAX_BUDGET + " designs. Import fewer."));
    }

    /** For use within one transaction, in which it is the job's turn. */
    public Writer writer(Job job, int firstNumber) {
        return new Writer(
                job,
                firstNumber,
                REVISIONS_AHEAD
                        + jdbc.sql("SELECT revision FROM job WHERE id = ?")
                                .param(job.id())
                                .query(Long.class)
                                .single());
    }

    /** Gives rows the reserved numbers, one after the other. */
    public final class Writer {
        private final Job job;
        private final int firstNumber;
        private final long revision;
        private final List<Row> unwritten = new ArrayList<>();
        private int values;
        private int count;

        private Writer(Job job, int firstNumber, long revision) {
            this.job = job;
            this.firstNumber = firstNumber;
            this.revision = revision;
        }

        /** Returns the row's number. */
        public int add(Facts facts, Judgement judgement) {
            SimulatorInput input = facts.input();
            Variables variables = job.spec().variables();
            Map<String, String> texts = new LinkedHashMap<>(facts.values());
            judgement.design().map(variables::texts).ifPresent(texts::putAll);
            unwritten.add(new Row(
                    firstNumber + count++,
                    variables.toJson(texts),
                    input.definedJson(),
                    input.settings(),
                    input.mustMatch(),
                    input.study(),
                    StoredResult.of(facts, judgement),
                    facts.givenObjectives().length > 0 ? facts.givenObjectives() : null));
            values += facts.values().size()
                    + input.defined().size()
                    + facts.outputs().map(OutputValues::size).orElse(0);
            if (unwritten.size() == ROWS_A_STATEMENT || values > VALUES_A_STATEMENT) {
                insert();
            }
            return firstNumber + count - 1;
        }

        /** Locks the job, and returns how many rows it has gained. */
        public int publish() {
            insert();
            jdbc.sql(
                            "UPDATE job SET revision = greatest(revision + 1, ?), step = step + 1, imported = imported + ? WHERE id = ?")
                    .params(revision, count, job.id())
                    .update();
            return count;
        }

        private void insert() {
            jdbc.sql("""
                            INSERT INTO evaluation (job_id, number, source, status, variables, defined, settings, needs_same_input,
                                outputs, given_objectives, reason, answered, withdrawn, role, objectives, constraints, violation,
                                worker, evaluator_version, seconds, revision, amendment, finished_at, study)
                            SELECT ?, number, 'imported', status, variables::json, defined::json, settings, needs_same_input,
                                outputs::json, given_objectives, reason, answered, withdrawn, role, objectives, constraints, violation,
                                nullif(worker, ''), nullif(version, ''), seconds, ?, ?, now(), study
                            FROM json_to_recordset(?::json) AS r (number int, status text, variables text, defined text, settings text,
                                needs_same_input boolean, outputs text, given_objectives float8[], reason text, answered boolean,
                                withdrawn text, role text, objectives float8[], constraints float8[], violation float8,
                                worker text, version text, seconds float8, study text)
                            """)
                    .params(job.id(), revision, job.question().amendment(), Json.write(unwritten))
                    .update();
            unwritten.clear();
            values = 0;
        }
    }
}
