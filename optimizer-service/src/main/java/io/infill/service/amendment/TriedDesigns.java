package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Variable;
import io.infill.job.JobSpec;
import io.infill.job.PlacedDesign;
import io.infill.job.Variables;
import io.infill.job.rest.Json;
import io.infill.job.rest.Prediction;
import io.infill.service.analysis.JobModels;
import io.infill.service.analysis.Predictor;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Simulates a design of the user's own. Like a rerun, it needs no budget and no running job, and nobody has to wait for it. */
@Component
public final class TriedDesigns {
    /** Farther beyond its bounds, in ranges of the variable, a result could not even guide the models. */
    private static final double FARTHEST = 4;

    /** @param known whether the row was there before, and so is none that was tried just now */
    public record Started(int number, boolean known) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final PendingDesigns pending;
    private final JobModels models;

    TriedDesigns(
            JdbcClient jdbc,
            TransactionTemplate transactions,
            JobStore jobs,
            EvaluationStore evaluations,
            PendingDesigns pending,
            JobModels models) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.pending = pending;
        this.models = models;
    }

    /**
     * A design that the job has, or that is being tried, is not simulated again. Only a noisy job repeats a result.
     *
     * @param from the design whose values stand in for those that are not given
     */
    public Started start(Job job, Node.Mapping given, OptionalInt from) {
        JobSpec spec = job.spec();
        if (spec.manual()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "People evaluate job " + job.id()
                            + ", so no worker can try a design. Do the experiment, and add its result with 'infill import'.");
        }
        Map<String, String> texts = new HashMap<>();
        from.ifPresent(number -> texts.putAll(evaluations.get(job, number).texts(spec.variables())));
        spec.levels().ifPresent(levels -> texts.remove(levels.name()));
        texts.putAll(PlacedDesign.texts(spec, given));
        PlacedDesign placed = PlacedDesign.of(spec, texts, 0);
        requireRunnable(spec, placed);
        Optional<Prediction> prediction = prediction(job, placed);
        return transactions.execute(status -> {
            Job now = jobs.lock(job.id());
            if (now.question().amendment() != job.question().amendment()) {
                throw new RefusedException(
                        RefusedException.Why.WRONG_STATE,
                        "Job " + job.id() + " was amended meanwhile. Try the design again.");
            }
            return existing(now, placed).orElseGet(() -> new Started(queue(now, placed, prediction), false));
        });
    }

    /** Whether a row is that of a tried design. */
    public boolean has(Job job, int number) {
        return jdbc.sql("SELECT EXISTS (SELECT FROM evaluation WHERE job_id = ? AND number = ? AND tried)")
                .params(job.id(), number)
                .query(Boolean.class)
                .single();
    }

    public Optional<Prediction> expected(Job job, int number) {
        return jdbc.sql(
                        "SELECT expected FROM evaluation WHERE job_id = ? AND number = ? AND tried AND expected IS NOT NULL")
                .params(job.id(), number)
                .query(String.class)
                .optional()
                .map(json -> Json.MAPPER.readValue(json, Prediction.class));
    }

    public String whyDropped(Job job, int number) {
        return jdbc.sql("SELECT coalesce(reason, '') FROM evaluation WHERE job_id = ? AND number = ?")
                .params(job.id(), number)
                .query(String.class)
                .single();
    }

    public void cancel(Job job, int number) {
        pending.drop(job.id(), List.of(number), "Cancelled on request.");
    }

    private int queue(Job job, PlacedDesign placed, Optional<Prediction> prediction) {
        Question question = job.question();
        return pending.request(
                job,
                List.of(new PendingDesigns.Request(
                        job.spec().variables().toJson(placed.texts()),
                        question.input(placed.texts(), question.design(placed.texts())),
                        null,
                        null,
                        null,
                        prediction.map(Json::write).orElse(null),
                        prediction
                                .map(known -> List.copyOf(known.objectives().values()))
                                .orElse(List.of()))),
                job.spec().cases().names());
    }

    private Optional<Started> existing(Job job, PlacedDesign placed) {
        List<Integer> tried = jdbc.sql(
                        "SELECT number FROM evaluation WHERE job_id = ? AND tried AND variables::jsonb = CAST(? AS jsonb)")
                .params(job.id(), job.spec().variables().toJson(placed.texts()))
                .query((row, index) -> row.getInt(1))
                .list();
        List<Evaluation> rows = Stream.concat(
                        evaluations
                                .at(
                                        job,
                                        job.question().design(placed.texts()).stream()
                                                .toList())
                                .stream(),
                        tried.stream().flatMap(number -> evaluations.alone(job, number).stream()))
                .filter(row -> row.withdrawn() == null
                        && !row.judgement().fit().foreign()
                        && !row.facts().input().builtPart())
                .filter(row -> row.finished()
                        ? !job.spec().noisy() && !lacksOutput(row)
                        : !row.arrival().dropped())
                .sorted(Comparator.comparing(row -> row.status() != Evaluation.Status.OK))
                .toList();
        for (Evaluation row : rows) {
            if (row.finished() || tried.contains(row.number())) {
                return Optional.of(new Started(row.number(), row.finished()));
            }
            if (!job.spec().noisy() && !job.state().ended()) {
                throw new RefusedException(
                        RefusedException.Why.WRONG_STATE,
                        "The job has proposed this design itself, as design " + row.number()
                                + ". Let the job run until that has its result.");
            }
        }
        return Optional.empty();
    }

    private static boolean lacksOutput(Evaluation row) {
        return row.status() == Evaluation.Status.PARTIAL && row.design().isPresent();
    }

    private Optional<Prediction> prediction(Job job, PlacedDesign placed) {
        try {
            Predictor predictor = models.predictor(job);
            return predictor.obstacle(placed).isPresent()
                    ? Optional.empty()
                    : Optional.of(predictor.predict(placed))
                            .filter(known -> known.objectives().values().stream()
                                    .allMatch(estimate -> Double.isFinite(estimate.mean())));
        } catch (RefusedException tooFew) {
            return Optional.empty();
        }
    }

    private static void requireRunnable(JobSpec spec, PlacedDesign placed) {
        Variables variables = spec.variables();
        placed.beyond(variables, FARTHEST)
                .or(() -> variables.all().stream()
                        .filter(variable -> variable.domain() instanceof Variable.Whole
                                && !Numbers.isWhole(placed.design().value(variable.dimension())))
                        .findFirst())
                .ifPresent(variable -> {
                    throw new InvalidInputException(
                            "",
                            placed.departure(variable)
                                    + ", and its result would be of no use to the job. Choose another value, or amend the job to allow this one.");
                });
        spec.defined(placed.texts()).forEach((name, value) -> {
            if (!Double.isFinite(value)) {
                throw new InvalidInputException(
                        "",
                        "The defined value " + quote(name)
                                + " is no number for this design, so it cannot be simulated. Choose other values.");
            }
        });
    }
}
