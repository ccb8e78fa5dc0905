package io.infill.service.store.queue;

import io.infill.job.JobSpec;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.text.InvalidInputException;
import java.sql.Types;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** How much work jobs have out, how many slots there are for it, and how many they could use. */
@Component
public final class QueueLoad {
    /** The slots that an asynchronous job asks for unless it sets {@code max_parallel}. */
    private static final int DEFAULT_PARALLEL = 32;

    /**
     * @param slots connected slots that can serve the job
     * @param busy how many of those run a design, for any job
     * @param rivals running jobs with the same evaluator, this one included
     */
    public record Load(int running, int queued, int slots, int busy, int rivals) {}

    private final JdbcClient jdbc;
    private final JobStore jobs;

    public QueueLoad(JdbcClient jdbc, JobStore jobs) {
        this.jobs = jobs;
        this.jdbc = jdbc;
    }

    public Load of(Job job) {
        return jdbc.sql("""
                        WITH able AS (
                            SELECT worker_id, slots FROM offer WHERE evaluator = :evaluator AND serves(version, :version))
                        SELECT count(worker_id), count(*) - count(worker_id),
                               (SELECT coalesce(sum(slots), 0) FROM able),
                               (SELECT count(*) FROM queue WHERE worker_id IS NOT NULL AND worker_id IN (SELECT worker_id FROM able)),
                               (SELECT count(*) FROM job WHERE state = 'running' AND evaluator = :evaluator)
                        FROM queue WHERE job_id = :job AND NOT rerun
                        """)
                .param("job", job.id())
                .param("evaluator", job.spec().evaluator())
                .param("version", job.evaluatorVersion(), Types.VARCHAR)
                .query((row, index) ->
                        new Load(row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4), row.getInt(5)))
                .single();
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
        int out = load.running() + load.queued();
        // Between two batches nothing is out, but the workers will be needed again in a moment.
        int usable = spec.asynchronous()
                ? Math.min(
                        out + job.unproposed(), spec.maxParallel().orElse(Math.max(DEFAULT_PARALLEL, load.running())))
                : Math.max(out, Math.min(job.unproposed(), spec.batch().orElse(1)));
        return spec.manual() ? 0 : Math.min(usable, spec.maxParallel().orElse(usable));
    }
}
