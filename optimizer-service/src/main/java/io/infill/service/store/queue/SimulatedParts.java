package io.infill.service.store.queue;

import io.infill.job.JobSpec;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.sql.Fingerprint;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The parts that are built to a design and simulated. They are queued like reruns, and stored as rows that guide. */
@Component
public final class SimulatedParts {
    /**
     * What has been asked for under the job's present tolerances.
     *
     * @param expected what the models said before, as JSON
     * @param amendment the job's file at that time
     */
    public record Drawn(
            int number,
            @Nullable String expected,
            int amendment,
            @Nullable String whyDropped) {}

    private final JdbcClient jdbc;
    private final EvaluationStore evaluations;
    private final PendingDesigns pending;

    SimulatedParts(JdbcClient jdbc, EvaluationStore evaluations, PendingDesigns pending) {
        this.jdbc = jdbc;
        this.evaluations = evaluations;
        this.pending = pending;
    }

    /** @param nominal the values of that design */
    public List<Drawn> drawn(Job job, int design, Map<String, String> nominal) {
        return jdbc.sql("""
                SELECT number, expected, amendment, CASE WHEN dropped AND status = 'pending' THEN reason END
                FROM evaluation WHERE job_id = ? AND part_of = ? AND drawn_from = ? ORDER BY number
                """)
                .params(job.id(), design, fingerprint(job.spec(), nominal))
                .query((row, index) -> new Drawn(row.getInt(1), row.getString(2), row.getInt(3), row.getString(4)))
                .list();
    }

    /** The designs of which any parts have been asked for. */
    public List<Integer> designs(Job job) {
        return jdbc.sql("SELECT DISTINCT part_of FROM evaluation WHERE job_id = ? AND part_of IS NOT NULL")
                .param(job.id())
                .query((row, index) -> row.getInt(1))
                .list();
    }

    /** The rows of those that say something about the job as it is now, or will once they have run. */
    public Stream<Evaluation> standing(Job job, List<Drawn> drawn) {
        int amendment = job.question().amendment();
        return evaluations
                .alone(job, drawn.stream().map(Drawn::number).toList())
                .filter(row -> row.withdrawn() == null
                        && !row.judgement().fit().foreign()
                        && row.facts().input().builtPart())
                .filter(row -> row.finished() || !row.arrival().dropped())
                // Under an earlier file, it was not asked for the output that it lacks.
                .filter(row -> row.status() != Evaluation.Status.PARTIAL
                        || row.arrival().amendment() == amendment);
    }

    /** Queues as many as a locked job's design lacks of a count. */
    public void complete(Job job, int design, Map<String, String> nominal, int count, String expected) {
        List<Drawn> drawn = drawn(job, design, nominal);
        int lacking = count - (int) standing(job, drawn).count();
        if (lacking <= 0) {
            return;
        }
        Question question = job.question();
        JobSpec spec = question.spec();
        String tolerances = fingerprint(spec, nominal);
        long seed =
                Fingerprint.of(job.seed() + " " + design + " " + drawn.size()).high();
        List<PendingDesigns.Request> runs = new ArrayList<>();
        for (Map<String, String> part : spec.tolerances().sample(nominal, lacking, seed)) {
            runs.add(new PendingDesigns.Request(
                    spec.variables().toJson(part),
                    question.input(part, question.design(part)).inStudy(SimulatorInput.BUILT_PART),
                    null,
                    design,
                    tolerances,
                    runs.isEmpty() ? expected : null,
                    List.of()));
        }
        pending.request(job, runs, spec.cases().names());
    }

    /** Drops those that have no result yet. */
    public void cancel(Job job, int design) {
        pending.drop(
                job.id(),
                jdbc.sql("SELECT number FROM evaluation WHERE job_id = ? AND part_of = ? AND status = 'pending'")
                        .params(job.id(), design)
                        .query((row, index) -> row.getInt(1))
                        .list(),
                "Cancelled on request.");
    }

    /** A part that is drawn with a fixed seed changes with any tolerance. */
    private static String fingerprint(JobSpec spec, Map<String, String> nominal) {
        Map<String, String> part =
                new TreeMap<>(spec.tolerances().sample(nominal, 1, 0).get(0));
        part.keySet().retainAll(spec.tolerances().names());
        return HexFormat.of().toHexDigits(Fingerprint.of(part.toString()).high());
    }
}
