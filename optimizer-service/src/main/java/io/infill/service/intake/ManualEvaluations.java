package io.infill.service.intake;

import io.infill.job.rest.Json;
import io.infill.service.runtime.RefusedException;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.store.queue.ResultStore;
import io.infill.text.InvalidInputException;
import io.infill.text.document.Node;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.springframework.stereotype.Component;

/** Ask and tell for {@code evaluator: manual}, where a person takes the place of the workers. */
@Component
public final class ManualEvaluations {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(50);

    private final JobStore jobs;
    private final EvaluationStore evaluations;
    private final DesignQueue queue;
    private final ResultStore results;
    private final Wakeups wakeups;

    public ManualEvaluations(
            JobStore jobs, EvaluationStore evaluations, DesignQueue queue, ResultStore results, Wakeups wakeups) {
        this.jobs = jobs;
        this.evaluations = evaluations;
        this.queue = queue;
        this.results = results;
        this.wakeups = wakeups;
    }

    /**
     * The designs that wait for a result, oldest first. Asking again gives the same ones, so a lost answer costs
     * nothing. They are proposed only now, when the models know the most.
     *
     * @param count how many at most; without it, all that wait, or one new one
     */
    public List<Evaluation> ask(Job job, OptionalInt count) throws InterruptedException {
        requireManual(job);
        int enough = job.spec().asynchronous()
                ? Math.min(count.orElse(1), job.spec().maxParallel().orElse(Integer.MAX_VALUE))
                : 1;
        jobs.request(job.id(), enough);
        try {
            wakeups.jobs().ring();
            long giveUp = System.nanoTime() + PATIENCE.toNanos();
            while (true) {
                Job now = jobs.get(job.id());
                List<Evaluation> open = now.state().ended() ? List.of() : evaluations.pending(now);
                boolean noMore = now.state() != JobState.RUNNING
                        || now.unproposed() == 0
                        || now.designs() >= now.spec().variables().space().size();
                if (open.size() >= enough || noMore || System.nanoTime() - giveUp > 0) {
                    return open.stream().limit(count.orElse(open.size())).toList();
                }
                Thread.sleep(POLL.toMillis());
            }
        } finally {
            jobs.request(job.id(), 0);
        }
    }

    /** Takes {@code {number, outputs}} or {@code {number, failure}}. A slip is refused, so that it costs no design. */
    public Evaluation tell(Job job, Node.Mapping told) {
        requireManual(job);
        told.allowing(List.of("number", "outputs", "failure"));
        int number = (int) told.required("number", "1").whole(1, Integer.MAX_VALUE);
        Evaluation asked = evaluations.get(job, number);
        if (told.optional("outputs").isPresent() == told.optional("failure").isPresent()) {
            throw new InvalidInputException(
                    "outputs", "Give either 'outputs' or, for an experiment that failed, 'failure' with the reason.");
        }
        StoredResult result = told.optional("failure")
                .map(reason -> StoredResult.failure(reason.text()))
                .orElseGet(() -> success(
                        job.question(),
                        asked.facts().values(),
                        told.required("outputs", "{drag: 0.01}").mapping()));
        int stored = queue.pending(job.id(), number)
                .map(entry -> results.store(
                        job.id(),
                        List.of(new ResultStore.Row(entry.ticket(), result, "manual", null, null, null, null))))
                .orElse(0);
        wakeups.jobs().ring();
        Evaluation settled = evaluations.get(job, number);
        boolean repeat = Objects.equals(settled.outputs().map(Json::write).orElse(null), result.outputs());
        if (stored == 0 && !repeat) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Design " + number
                            + " has another result already, which stays. To add a repeat measurement, import it.");
        }
        return settled;
    }

    private static StoredResult success(Question question, Map<String, String> values, Node.Mapping given) {
        if (given.entries().size() > StoredResult.MAX_OUTPUTS) {
            throw given.place().error("More outputs than the limit of " + StoredResult.MAX_OUTPUTS + ". Give fewer.");
        }
        Map<String, Double> outputs = new LinkedHashMap<>();
        given.entries().forEach((name, value) -> outputs.put(name, value.number()));
        StoredResult result = StoredResult.ofAnswer(question, values, outputs, "");
        if (result.reason() != null) {
            throw new InvalidInputException(
                    "outputs", result.reason() + " Correct that, or report the design as failed.");
        }
        return result;
    }

    private static void requireManual(Job job) {
        if (!job.spec().manual()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Workers evaluate job " + job.id() + ". Ask and tell are for jobs with 'evaluator: manual'.");
        }
    }
}
