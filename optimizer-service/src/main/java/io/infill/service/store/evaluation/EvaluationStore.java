package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.job.CaseFailure;
import io.infill.job.OutputValues;
import io.infill.job.rest.EvaluationDetail.Setback;
import io.infill.job.rest.Json;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.sql.Columns;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/** Reads the evaluation table. Long reads go page by page, so that they hold no connection and little memory. */
@Component
public final class EvaluationStore {
    private static final int PAGE = 1000;

    /** Outputs that take more, as lists do, are fetched for one row at a time when that row is needed. */
    private static final int BULKY_BYTES = 8000;

    private static final int NUMBERS_A_DELIVERY = 1_000_000;

    private static final TypeReference<LinkedHashMap<String, String>> ATTACHMENTS = new TypeReference<>() {};

    private static final String COLUMNS = """
        SELECT number, source, status, variables, defined, settings, needs_same_input, study, given_objectives,
            predicted, predicted_sd, reason, coalesce(answered, source = 'evaluated') AS answered, worker,
            evaluator_version, seconds, revision, amendment, withdrawn, dropped,
            outputs IS NOT NULL AS has_outputs,
                   CASE WHEN pg_column_size(outputs) > %2$s THEN NULL
                        WHEN octet_length(outputs::text) <= %2$s THEN outputs END AS outputs,
                   (SELECT %1$s FROM job WHERE id = ?) AS may_repeat
        FROM evaluation WHERE job_id = ?
        """.formatted(JobStore.MAY_REPEAT, BULKY_BYTES);

    private record Read(Evaluation row, boolean mayRepeat) {}

    /** A row whose outputs may still have to be fetched. */
    private record Found(long revision, boolean mayRepeat, Supplier<Evaluation> row) {}

    /** @param longestList absent if it is never a list */
    public record OutputKind(String name, boolean everNumber, OptionalInt longestList) {}

    private record Judged(long rejudgedAtRevision, boolean awaitsStart) {}

    /** The bulky parts of an evaluation. */
    public record Extras(@Nullable String log, Map<String, String> attachments, List<Setback> setbacks) {}

    private final JdbcClient jdbc;
    private final JobCache.Section<Repeats> repeats;

    public EvaluationStore(JdbcClient jdbc, JobCache cache) {
        repeats = cache.section(Repeats::bytes);
        this.jdbc = jdbc;
    }

    /** Hands over what finished after a revision, in the order it was stored, and returns the last revision seen. */
    public long news(Job job, long afterRevision, Consumer<List<Evaluation>> reader) {
        if (!mayRepeat(job)) {
            return pages(job, afterRevision, page -> reader.accept(withRepeats(job, page)));
        }
        // The rows come in the order in which they must be noted, which saves reading them twice.
        Repeats known = repeats(job, afterRevision);
        long last = pages(job, afterRevision, page -> {
            page.forEach(read -> known.note(read.row()));
            reader.accept(page.stream().map(read -> known.applyTo(read.row())).toList());
        });
        known.catchUp(last, seen -> last);
        return last;
    }

    /**
     * The same with each row judged alone, so that {@link Repeats} are not marked. This is how to read a job inside a
     * transaction that changes it, or under a question that is not its own.
     */
    public long newsAlone(Job job, long afterRevision, Consumer<Evaluation> reader) {
        return pages(job, afterRevision, page -> page.forEach(read -> reader.accept(read.row())));
    }

    /** The numbers of the rows that are withdrawn only because their design has an earlier result. */
    public List<Integer> repeats(Job job) {
        return mayRepeat(job) ? repeats(job, job.revision()).numbers() : List.of();
    }

    /** As the job was when it was read. Each page of rows says again whether that has changed. */
    private static boolean mayRepeat(Job job) {
        return job.mayRepeat() && !job.spec().noisy();
    }

    private long pages(Job job, long afterRevision, Consumer<List<Read>> reader) {
        long revision = afterRevision;
        int number = Integer.MAX_VALUE;
        while (true) {
            List<Found> page = find(
                    job,
                    "AND revision IS NOT NULL AND (revision, number) > (?, ?) ORDER BY revision, number LIMIT " + PAGE,
                    revision,
                    number);
            if (page.isEmpty()) {
                return revision;
            }
            List<Read> delivery = new ArrayList<>();
            int numbers = 0;
            for (Found found : page) {
                if (numbers > NUMBERS_A_DELIVERY) {
                    reader.accept(delivery);
                    delivery = new ArrayList<>();
                    numbers = 0;
                }
                Evaluation row = found.row().get();
                delivery.add(new Read(row, found.mayRepeat()));
                numbers += row.outputs().map(OutputValues::size).orElse(0);
                revision = row.revision();
                number = row.number();
            }
            reader.accept(delivery);
            if (page.size() < PAGE) {
                return revision;
            }
        }
    }

    /** Hands over, in the order proposed, everything that had finished when the job was read. */
    public void forEachFinished(Job job, Consumer<Evaluation> reader) {
        for (int from = 0; from < job.designs(); from += PAGE) {
            select(
                            job,
                            "AND number > ? AND number <= ? AND revision <= ? ORDER BY number",
                            from,
                            from + PAGE,
                            job.revision())
                    .forEach(reader);
        }
    }

    public Stream<Evaluation> finished(Job job, long afterRevision, long offset, int limit) {
        return select(job, "AND revision > ? ORDER BY number LIMIT ? OFFSET ?", afterRevision, limit, offset);
    }

    public int countFinished(Job job, long afterRevision) {
        return jdbc.sql("SELECT count(*) FROM evaluation WHERE job_id = ? AND revision > ?")
                .params(job.id(), afterRevision)
                .query(Integer.class)
                .single();
    }

    /** Every so many of what finished after a revision, and some numbers besides. */
    public Stream<Evaluation> sample(Job job, long afterRevision, int stride, int[] always) {
        return select(
                job,
                "AND revision > ? AND revision <= ? AND (number % ? = 0 OR number IN (SELECT unnest(?::int[])))",
                afterRevision,
                job.revision(),
                stride,
                always);
    }

    /** The rows of some designs that are finished or queued, each judged alone. */
    public List<Evaluation> at(Job job, Collection<Design> designs) {
        if (designs.isEmpty()) {
            return List.of();
        }
        Set<Design> wanted = Set.copyOf(designs);
        Question question = job.question();
        return alone(
                        job,
                        "AND variables::jsonb @> ANY (?::jsonb[]) AND (revision IS NOT NULL OR status = 'pending' AND NOT dropped AND rerun_of IS NULL) ORDER BY number",
                        (Object) wanted.stream()
                                .map(question::searchKey)
                                .distinct()
                                .toArray(String[]::new))
                .stream()
                .filter(row -> row.design().filter(wanted::contains).isPresent()
                        && !row.judgement().fit().foreign())
                .toList();
    }

    /** The job's own designs that are queued or running. */
    public List<Evaluation> pending(Job job) {
        return alone(
                job,
                "AND number IN (SELECT number FROM queue WHERE job_id = ? AND NOT rerun) ORDER BY number",
                job.id());
    }

    /** Every row whose result may still come, also of reruns and of designs that were dropped. */
    public List<Evaluation> unfinished(Job job) {
        return alone(job, "AND status = 'pending' ORDER BY number");
    }

    /** A row judged alone, which may be that of a rerun which confirmed another. */
    public Optional<Evaluation> alone(Job job, int number) {
        return alone(job, "AND number = ?", number).stream().findAny();
    }

    /** The same for many rows, which are judged one at a time. */
    public Stream<Evaluation> alone(Job job, List<Integer> numbers) {
        return find(job, "AND number = ANY (?) ORDER BY number", (Object)
                        numbers.stream().mapToInt(Integer::intValue).toArray())
                .stream()
                .map(found -> found.row().get());
    }

    /** In the order proposed. */
    public List<Evaluation> numbered(Job job, List<Integer> numbers) {
        return streamNumbered(job, numbers).toList();
    }

    /** The same for many rows, whose lists may not all fit into memory. */
    public Stream<Evaluation> streamNumbered(Job job, List<Integer> numbers) {
        return select(job, "AND number = ANY (?) AND status <> 'confirmed' ORDER BY number", (Object)
                numbers.stream().mapToInt(Integer::intValue).toArray());
    }

    public Evaluation get(Job job, int number) {
        return numbered(job, List.of(number)).stream().findAny().orElseThrow(() -> missing(job, number));
    }

    public static RefusedException missing(Job job, int number) {
        return new RefusedException(
                RefusedException.Why.NOT_FOUND,
                "Job %s has no design %s. %s"
                        .formatted(
                                job.id(),
                                number,
                                number >= 1 && number <= job.designs()
                                        ? "That number was left unused."
                                        : "Its designs are numbered 1 to " + job.designs() + "."));
    }

    /** Every output that the job's evaluations hold, in the order in which simulators gave them. */
    public List<OutputKind> outputKinds(Job job) {
        return jdbc.sql("""
                        SELECT name, bool_or(json_typeof(value) <> 'array'),
                               max(CASE json_typeof(value) WHEN 'array' THEN json_array_length(value) ELSE -1 END)
                        FROM evaluation, json_each(outputs) WITH ORDINALITY AS o (name, value, place)
                        WHERE job_id = ? GROUP BY name ORDER BY max(place), name COLLATE "C"
                        """)
                .param(job.id())
                .query((row, index) -> new OutputKind(
                        row.getString(1),
                        row.getBoolean(2),
                        row.getInt(3) < 0 ? OptionalInt.empty() : OptionalInt.of(row.getInt(3))))
                .list();
    }

    /** Those of them that are single numbers. */
    public List<String> outputNames(Job job) {
        return outputKinds(job).stream()
                .filter(OutputKind::everNumber)
                .map(OutputKind::name)
                .toList();
    }

    public Extras extras(Job job, int number) {
        List<Setback> setbacks = jdbc.sql(
                        "SELECT kind, worker, reason, log, case_name FROM setback WHERE job_id = ? AND number = ? ORDER BY happened_at")
                .params(job.id(), number)
                .query((row, index) -> new Setback(
                        row.getString(1),
                        row.getString(2),
                        row.getString(5) == null
                                ? row.getString(3)
                                : CaseFailure.reason(row.getString(5), row.getString(3)),
                        row.getString(4)))
                .list();
        return jdbc.sql("SELECT log, coalesce(attachments, '{}') FROM evaluation WHERE job_id = ? AND number = ?")
                .params(job.id(), number)
                .query((row, index) ->
                        new Extras(row.getString(1), Json.MAPPER.readValue(row.getString(2), ATTACHMENTS), setbacks))
                .single();
    }

    private Stream<Evaluation> select(Job job, String clauses, Object... parameters) {
        List<Found> page = find(job, clauses, parameters);
        UnaryOperator<Evaluation> marking = page.isEmpty() || !page.get(0).mayRepeat()
                ? UnaryOperator.identity()
                : markingRepeats(job, page.stream().mapToLong(Found::revision));
        return page.stream().map(found -> marking.apply(found.row().get()));
    }

    private List<Evaluation> alone(Job job, String clauses, Object... parameters) {
        return find(job, clauses, parameters).stream()
                .map(found -> found.row().get())
                .toList();
    }

    private List<Found> find(Job job, String clauses, Object... parameters) {
        Question question = job.question();
        return jdbc.sql(COLUMNS + clauses)
                .params(job.id(), job.id())
                .params(parameters)
                .query((row, index) -> {
                    int number = row.getInt("number");
                    Optional<String> outputs = Optional.ofNullable(row.getString("outputs"));
                    boolean bulky = outputs.isEmpty() && row.getBoolean("has_outputs");
                    Function<Optional<String>, Evaluation> judge = evaluation(question, row);
                    return new Found(
                            row.getLong("revision"),
                            row.getBoolean("may_repeat"),
                            () -> judge.apply(bulky ? outputs(job, number) : outputs));
                })
                .list();
    }

    private Optional<String> outputs(Job job, int number) {
        return Optional.of(jdbc.sql("SELECT outputs FROM evaluation WHERE job_id = ? AND number = ?")
                .params(job.id(), number)
                .query(String.class)
                .optional()
                .orElseThrow(() -> missing(job, number)));
    }

    private List<Evaluation> withRepeats(Job job, List<Read> page) {
        Stream<Evaluation> rows = page.stream().map(Read::row);
        return page.isEmpty() || !page.get(0).mayRepeat()
                ? rows.toList()
                : rows.map(markingRepeats(
                                job, page.stream().mapToLong(read -> read.row().revision())))
                        .toList();
    }

    private UnaryOperator<Evaluation> markingRepeats(Job job, LongStream revisions) {
        return job.spec().noisy()
                ? UnaryOperator.identity()
                : repeats(job, revisions.max().orElseThrow())::applyTo;
    }

    private Repeats repeats(Job job, long upToRevision) {
        Repeats known = repeats.get(
                job.id(), new Judged(job.rejudgedAtRevision(), job.spec().awaitsStart()), Repeats::new);
        known.catchUp(upToRevision, seen -> newsAlone(job, seen, known::note));
        return known;
    }

    /** What makes the row once it has its outputs, as JSON. */
    private static Function<Optional<String>, Evaluation> evaluation(Question question, ResultSet row)
            throws SQLException {
        int number = row.getInt("number");
        int amendment = row.getInt("amendment");
        String status = row.getString("status");
        String reason = row.getString("reason");
        String withdrawn = row.getString("withdrawn");
        boolean failed = status.equals("failed") || (status.equals("confirmed") && reason != null);
        Map<String, String> values = question.values(row.getString("variables"));
        SimulatorInput input = SimulatorInput.read(row);
        Optional<Facts.Failure> failure = failed
                ? Optional.of(new Facts.Failure(Objects.requireNonNullElse(reason, ""), row.getBoolean("answered")))
                : Optional.empty();
        double[] given = question.files().carryOver(amendment, Columns.doubles(row, "given_objectives"));
        Facts.Run run = new Facts.Run(
                row.getString("worker"), row.getString("evaluator_version"), row.getObject("seconds", Double.class));
        Evaluation.Arrival arrival = new Evaluation.Arrival(
                row.getString("source").equals("imported"),
                row.getBoolean("dropped"),
                amendment,
                row.getLong("revision"));
        Map<String, Estimate> predicted = predicted(question, amendment, row);
        return outputs -> {
            Facts facts = new Facts(values, input, outputs.map(OutputValues::fromJson), failure, given, run);
            return new Evaluation(
                    number, facts, Judgement.of(question, facts).withdrawnFor(withdrawn), arrival, predicted);
        };
    }

    private static Map<String, Estimate> predicted(Question question, int amendment, ResultSet row)
            throws SQLException {
        double[] means = question.files().carryOver(amendment, Columns.doubles(row, "predicted"));
        double[] deviations = question.files().carryOver(amendment, Columns.doubles(row, "predicted_sd"));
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
