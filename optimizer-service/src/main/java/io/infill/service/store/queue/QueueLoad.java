package io.infill.service.store.queue;

import io.infill.job.JobSpec;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Versions;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import java.sql.Types;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** How much work jobs have out, how many slots there are for it, and how many they could use. */
@Component
public final class QueueLoad {
    /** The slots that an asynchronous job asks for unless it sets {@code max_parallel}. */
    private static final int DEFAULT_PARALLEL = 32;

    /** @param running designs of which a worker has a simulation
     * @param simulations those that are queued or running, which with load cases are more than the designs
     *
     * @param slots connected slots that can serve the job
     * @param outdatedSlots those that could, if their workers were of a later Infill
     * @param busy how many of those run a design, for any job
     * @param rivals running jobs with the same evaluator, this one included
     */
    public record Load(
            int running,
            int queued,
            int simulations,
            int runningSimulations,
            int slots,
            int outdatedSlots,
            int busy,
            int rivals) {
        public static final Load NONE = new Load(0, 0, 0, 0, 0, 0, 0, 0);
    }

    private final JdbcClient jdbc;
    private final JobStore jobs;

    public QueueLoad(JdbcClient jdbc, JobStore jobs) {
        this.jobs = jobs;
        this.jdbc = jdbc;
    }

    public Load of(Job job) {
        return jdbc.sql("""
                        WITH offering AS (
                            SELECT worker_id, slots, protocol FROM offer
                            WHERE evaluator = :evaluator AND serves(version, :version)
                        ), able AS (SELECT * FROM offering WHERE protocol >= :protocol)
                        SELECT count(DISTINCT number) FILTER (WHERE worker_id IS NOT NULL), count(DISTINCT number),
                            count(*), count(worker_id), (SELECT coalesce(sum(slots), 0) FROM able),
                            (SELECT coalesce(sum(slots), 0) FROM offering WHERE protocol < :protocol),
                               (SELECT count(*) FROM queue WHERE worker_id IS NOT NULL AND worker_id IN (SELECT worker_id FROM able)),
                               (SELECT count(*) FROM job WHERE state = 'running' AND evaluator = :evaluator)
                        FROM queue WHERE job_id = :job AND NOT rerun
                        """)
                .param("job", job.id())
                .param("protocol", Versions.protocolFor(job.spec()))
                .param("evaluator", job.spec().evaluator())
                .param("version", job.evaluatorVersion(), Types.VARCHAR)
                .query((row, index) -> new Load(
                        row.getInt(1),
                        row.getInt(2) - row.getInt(1),
                        row.getInt(3),
                        row.getInt(4),
                        row.getInt(5),
                        row.getInt(6),
                        row.getInt(7),
                        row.getInt(8)))
                .single();
    }

    /** The evaluator that was probably meant, if no worker offers the one that is named. */
    public Optional<String> meantBy(String evaluator) {
        List<String> known = jdbc.sql("SELECT evaluator FROM offer UNION SELECT 'manual' ORDER BY 1")
                .query((row, index) -> row.getString(1))
                .list();
        return known.stream()
                .filter(other -> !known.contains(evaluator) && Spelling.resembles(evaluator, other))
                .findFirst();
    }

    /** The slots that the running jobs of some evaluators could keep busy, however many are connected. */
    public int wantedSlots(Predicate<String> evaluators) {
        long reruns = jdbc
                .sql("SELECT evaluator FROM queue JOIN job ON id = job_id WHERE rerun")
                .query((row, index) -> row.getString(1))
                .list()
                .stream()
                .filter(evaluators)
                .count();
        return (int) reruns
                + jobs.running().stream()
                        .mapToInt(job -> {
                            try {
                                return evaluators.test(job.spec().evaluator()) ? wanted(job) : 0;
                            } catch (InvalidInputException | RefusedException unreadableOrDeleted) {
                                return 0;
                            }
                        })
                        .sum();
    }

    private int wanted(Job job) {
        JobSpec spec = job.spec();
        Load load = of(job);
        int out = load.simulations();
        int each = Math.max(1, spec.cases().names().size());
        // Between two batches nothing is out, but the workers will be needed again in a moment.
        int usable = spec.asynchronous()
                ? Math.min(
                        out + job.unproposed() * each,
                        spec.maxParallel().orElse(Math.max(DEFAULT_PARALLEL, load.runningSimulations())))
                : Math.max(out, Math.min(job.unproposed(), spec.batch().orElse(1)) * each);
        return spec.manual() ? 0 : Math.min(usable, spec.maxParallel().orElse(usable));
    }
}
