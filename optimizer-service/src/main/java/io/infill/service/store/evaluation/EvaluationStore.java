package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.job.rest.EvaluationDetail.Setback;
import io.infill.job.rest.Json;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import io.infill.service.store.sql.Columns;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/** Reads the evaluation table. Long reads go page by page, so that they hold no connection and little memory. */
@Component
public final class EvaluationStore {
    private static final int PAGE = 1000;
    private static final TypeReference<LinkedHashMap<String, Double>> OUTPUTS = new TypeReference<>() {};
    private static final TypeReference<LinkedHashMap<String, String>> ATTACHMENTS = new TypeReference<>() {};
    private static final String COLUMNS = """
            SELECT number, source, status, variables, outputs, given_objectives, predicted, predicted_sd, reason,
                   worker, evaluator_version, seconds, revision, amendment, withdrawn
            FROM evaluation WHERE job_id = ?
            """;

    /** The bulky parts of an evaluation. */
    public record Extras(@Nullable String log, Map<String, String> attachments, List<Setback> setbacks) {}

    private final JdbcClient jdbc;

    public EvaluationStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Hands over what finished after a revision, in the order it was stored, and returns the last revision seen. */
    public long news(Job job, long afterRevision, Consumer<List<Evaluation>> reader) {
        long revision = afterRevision;
        int number = Integer.MAX_VALUE;
        while (true) {
            List<Evaluation> page = select(
                    job,
                    "AND revision IS NOT NULL AND (revision, number) > (?, ?) ORDER BY revision, number LIMIT " + PAGE,
                    revision,
                    number);
            if (page.isEmpty()) {
                return revision;
            }
            reader.accept(page);
            revision = page.get(page.size() - 1).revision();
            number = page.get(page.size() - 1).number();
            if (page.size() < PAGE) {
                return revision;
            }
        }
    }

    /** Hands over, in the order proposed, everything that had finished when the job was read. */
    public void forEachFinished(Job job, Consumer<Evaluation> reader) {
        for (int from = 0; from < job.designs(); from += PAGE) {
            select(job, "AND number > ? AND number <= ? ORDER BY number", from, from + PAGE).stream()
                    .filter(evaluation ->
                            evaluation.status() != Evaluation.Status.PENDING && evaluation.revision() <= job.revision())
                    .forEach(reader);
        }
    }

    public List<Evaluation> finished(Job job, long afterRevision, long offset, int limit) {
        return select(job, "AND revision > ? ORDER BY number LIMIT ? OFFSET ?", afterRevision, limit, offset);
    }

    public int countFinished(Job job, long afterRevision) {
        return jdbc.sql("SELECT count(*) FROM evaluation WHERE job_id = ? AND revision > ?")
                .params(job.id(), afterRevision)
                .query(Integer.class)
                .single();
    }

    /** Every so many of what finished after a revision, and some numbers besides. */
    public List<Evaluation> sample(Job job, long afterRevision, int stride, int[] always) {
        return select(
                job,
                "AND revision > ? AND revision <= ? AND (number % ? = 0 OR number IN (SELECT unnest(?::int[])))",
                afterRevision,
                job.revision(),
                stride,
                always);
    }

    /** The rows, pending or not, that were stored with one of some designs. */
    public List<Evaluation> at(Job job, List<Design> designs) {
        return designs.isEmpty()
                ? List.of()
                : select(job, "AND variables::text = ANY (?) ORDER BY number", (Object)
                        designs.stream().map(job.spec().variables()::toJson).toArray(String[]::new));
    }

    public List<Evaluation> pending(Job job) {
        return select(job, "AND ticket IN (SELECT ticket FROM queue WHERE job_id = ?) ORDER BY number", job.id());
    }

    /** In the order proposed. */
    public List<Evaluation> numbered(Job job, List<Integer> numbers) {
        return select(job, "AND number = ANY (?) ORDER BY number", (Object)
                numbers.stream().mapToInt(Integer::intValue).toArray());
    }

    public Evaluation get(Job job, int number) {
        return numbered(job, List.of(number)).stream()
                .findAny()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Why.NOT_FOUND,
                        "Job %s has no design %s. Its designs are numbered 1 to %s."
                                .formatted(job.id(), number, job.designs())));
    }

    /** Every output that the job's evaluations hold, in the order in which simulators gave them. */
    public List<String> outputNames(Job job) {
        return jdbc.sql("""
                        SELECT name FROM evaluation, json_object_keys(outputs) WITH ORDINALITY AS o (name, place)
                        WHERE job_id = ? GROUP BY name ORDER BY max(place), name COLLATE "C"
                        """)
                .param(job.id())
                .query((row, index) -> row.getString(1))
                .list();
    }

    public Extras extras(Job job, int number) {
        List<Setback> setbacks = jdbc.sql(
                        "SELECT kind, worker, reason, log FROM setback WHERE job_id = ? AND number = ? ORDER BY happened_at")
                .params(job.id(), number)
                .query((row, index) ->
                        new Setback(row.getString(1), row.getString(2), row.getString(3), row.getString(4)))
                .list();
        return jdbc.sql("SELECT log, coalesce(attachments, '{}') FROM evaluation WHERE job_id = ? AND number = ?")
                .params(job.id(), number)
                .query((row, index) ->
                        new Extras(row.getString(1), Json.MAPPER.readValue(row.getString(2), ATTACHMENTS), setbacks))
                .single();
    }

    private List<Evaluation> select(Job job, String clauses, Object... parameters) {
        Question question = job.question();
        return jdbc.sql(COLUMNS + clauses)
                .param(job.id())
                .params(parameters)
                .query((row, index) -> evaluation(question, row))
                .list();
    }

    private static Evaluation evaluation(Question question, ResultSet row) throws SQLException {
        int amendment = row.getInt("amendment");
        boolean imported = row.getString("source").equals("imported");
        Facts facts = new Facts(
                question.values(row.getString("variables")),
                Optional.ofNullable(row.getString("outputs")).map(json -> Json.MAPPER.readValue(json, OUTPUTS)),
                row.getString("status").equals("failed")
                        ? Optional.of(Objects.requireNonNullElse(row.getString("reason"), ""))
                        : Optional.empty(),
                imported,
                imported ? question.carryOver(amendment, Columns.doubles(row, "given_objectives")) : new double[0]);
        return new Evaluation(
                row.getInt("number"),
                facts,
                Judgement.of(question, facts),
                row.getString("withdrawn"),
                predicted(question, amendment, row),
                row.getString("worker"),
                row.getString("evaluator_version"),
                row.getObject("seconds", Double.class),
                row.getLong("revision"));
    }

    private static Map<String, Estimate> predicted(Question question, int amendment, ResultSet row)
            throws SQLException {
        double[] means = question.carryOver(amendment, Columns.doubles(row, "predicted"));
        double[] deviations = question.carryOver(amendment, Columns.doubles(row, "predicted_sd"));
        Map<String, Estimate> predicted = new LinkedHashMap<>();
        for (int i = 0; i < means.length; i++) {
            if (!Double.isNaN(means[i])) {
                predicted.put(
                        question.spec().goals().objectives().get(i).name(),
                        new Estimate(
                                means[i],
                                i < deviations.length ? OptionalDouble.of(deviations[i]) : OptionalDouble.empty()));
            }
        }
        return predicted;
    }
}
