package io.infill.service.store.job;

import io.infill.job.JobSpec;
import io.infill.job.rest.Json;
import io.infill.service.runtime.JobCache;
import io.infill.text.document.Documents;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The statements behind amendments, withdrawals and deletions. Each belongs in the caller's transaction. */
@Component
public final class JobChanges {
    // Each comes before the tables that it refers to.
    private static final List<String> TABLES =
            List.of("setback", "queue", "case_run", "evaluation", "history", "simulator", "earlier_spec");

    private record InputRow(
            int number,
            @Nullable String defined,
            @Nullable String settings,
            boolean same,
            @Nullable String study) {}

    private final JdbcClient jdbc;
    private final JobCache cache;

    public JobChanges(JdbcClient jdbc, JobCache cache) {
        this.cache = cache;
        this.jdbc = jdbc;
    }

    /** Gives a locked job a new file, and keeps the old one. */
    public void replaceFile(Job job, JobSpec spec, @Nullable String evaluatorVersion) {
        jdbc.sql("""
                WITH kept AS (
                    INSERT INTO earlier_spec (job_id, amendment, spec, spec_format)
                    SELECT id, amendment, spec, spec_format FROM job WHERE id = :job
                )
                UPDATE job SET spec = CAST(:spec AS json), spec_format = DEFAULT, amendment = amendment + 1, name = :name, evaluator = :evaluator, seed = :seed,
                    max_parallel = nullif(:parallel, 0), evaluator_version = :version,
                            protocol = :protocol
                WHERE id = :job
                """)
                .param("job", job.id())
                .param("spec", Documents.toJson(spec.document()))
                .param("name", spec.name())
                .param("evaluator", spec.evaluator())
                .param("protocol", Versions.protocolFor(spec))
                .param("seed", spec.seed().orElse(job.seed()))
                .param("parallel", spec.maxParallel().orElse(0))
                .param("version", evaluatorVersion, Types.VARCHAR)
                .update();
    }

    /**
     * Drops the method's state, which may rest on rows or bounds that no longer hold. It starts anew from the rows that
     * count, and the failures so far are no longer held against the job.
     */
    public void restartMethod(long id) {
        jdbc.sql(
                        "UPDATE job SET checkpoint = NULL, restarted_at_design = designs, resumed_at_revision = revision, step = step + 1 WHERE id = ?")
                .param(id)
                .update();
    }

    /** Lets a job run again that finished before its budget was spent. If the cause still holds, it finishes again. */
    public void reopen(long id, List<Ending.Cause> causes) {
        jdbc.sql(
                        "UPDATE job SET state = 'running', cause = NULL, message = NULL, ended_at = NULL, step = step + 1 WHERE id = ? AND state = 'finished' AND cause = ANY (?)")
                .params(id, causes.stream().map(Ending.Cause::word).toArray(String[]::new))
                .update();
    }

    /**
     * Withdraws finished rows, or restores them if there is no reason, and returns the numbers of those that changed.
     *
     * @param numbers which rows; without any, all
     * @param version if given, only the rows of that version
     */
    public List<Integer> setWithdrawn(
            long id, List<Integer> numbers, @Nullable String version, @Nullable String reason) {
        return jdbc
                .sql(
                        "UPDATE evaluation SET withdrawn = :reason WHERE job_id = :job AND revision IS NOT NULL AND withdrawn IS DISTINCT FROM :reason"
                                + (numbers.isEmpty() ? "" : " AND number = ANY (:numbers)")
                                + (version == null ? "" : " AND evaluator_version = :version")
                                // A row that was withdrawn on its own keeps its reason.
                                + (numbers.isEmpty() && reason != null ? " AND withdrawn IS NULL" : "")
                                + " RETURNING number")
                .param("job", id)
                .param("numbers", numbers.stream().mapToInt(Integer::intValue).toArray())
                .param("version", version, Types.VARCHAR)
                .param("reason", reason, Types.VARCHAR)
                .query((row, index) -> row.getInt(1))
                .list()
                .stream()
                .sorted()
                .toList();
    }

    /** Withdraws the finished rows that another version gave than one, or that have no version. */
    public void withdrawAllBut(long id, String version, String reason) {
        jdbc.sql(
                        "UPDATE evaluation SET withdrawn = ? WHERE job_id = ? AND revision IS NOT NULL AND withdrawn IS NULL AND NOT serves(coalesce(evaluator_version, ''), ?)")
                .params(reason, id, version)
                .update();
    }

    /** Replaces what is on record of some rows' input, by their numbers. */
    public void setInputs(long id, Map<Integer, SimulatorInput> inputs) {
        if (inputs.isEmpty()) {
            return;
        }
        List<InputRow> rows = inputs.entrySet().stream()
                .map(row -> new InputRow(
                        row.getKey(),
                        row.getValue().definedJson(),
                        row.getValue().settings(),
                        row.getValue().mustMatch(),
                        row.getValue().study()))
                .toList();
        jdbc.sql("""
                        UPDATE evaluation e SET defined = r.defined::json, settings = r.settings, needs_same_input = r.same, study = r.study
                        FROM json_to_recordset(?::json) AS r (number int, defined text, settings text, same boolean, study text)
                        WHERE e.job_id = ? AND e.number = r.number AND e.number = ANY (?)
                        """)
                .params(
                        Json.write(rows),
                        id,
                        rows.stream().mapToInt(InputRow::number).toArray())
                .update();
    }

    public void delete(long id) {
        cache.forget(id);
        TABLES.forEach(table ->
                jdbc.sql("DELETE FROM " + table + " WHERE job_id = ?").param(id).update());
        jdbc.sql("DELETE FROM job WHERE id = ?").param(id).update();
    }
}
