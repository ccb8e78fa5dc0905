package io.infill.service.proposal;

import io.infill.db.Database;
import io.infill.service.runtime.BackgroundLoop;
import io.infill.service.runtime.Failures;
import io.infill.service.runtime.Interval;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.Proposals;
import io.infill.service.store.queue.QueueLoad;
import io.infill.text.InvalidInputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Lets each of this replica's jobs take its next step, on a thread of its own so that none holds up another. */
@Component
public final class Scheduler implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);
    private static final int MOST_STEPS_AT_ONCE = 32;

    /** One job's place in the scheduler. Its run is touched only by the step that holds {@code busy}. */
    private static final class Lane {
        final AtomicBoolean busy = new AtomicBoolean();

        @Nullable
        JobRun run;

        @Nullable
        Future<?> step;

        volatile boolean behind;
        long seenRevision = -1;
        long seenStep = -1;
        int seenRequest;
    }

    private final JobStore jobs;
    private final JobRun.Parts parts;
    private final Ownership ownership;
    private final Wakeups wakeups;
    private final boolean alone;
    private final BackgroundLoop cycle;
    private final Interval renewal;
    // Workers come and go, and deadlines pass, without a change to any job.
    private final Interval review = new Interval(Duration.ofMillis(500));
    private final Map<Long, Lane> lanes = new HashMap<>();
    private final ThreadPoolExecutor steps = new ThreadPoolExecutor(
            MOST_STEPS_AT_ONCE, MOST_STEPS_AT_ONCE, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>());

    public Scheduler(
            JobStore jobs,
            EvaluationStore evaluations,
            Proposals proposals,
            QueueLoad workload,
            Ownership ownership,
            Wakeups wakeups,
            ServiceOptions options,
            Database database) {
        this.jobs = jobs;
        this.ownership = ownership;
        this.wakeups = wakeups;
        parts = new JobRun.Parts(jobs, evaluations, proposals, workload, ownership);
        alone = database.exclusive();
        renewal = new Interval(options.replicaLease().dividedBy(4));
        cycle = new BackgroundLoop("scheduler", wakeups.jobs(), this::turn, () -> {});
        steps.allowCoreThreadTimeOut(true);
    }

    @Override
    public void start() {
        if (alone) {
            ownership.forgetOthers();
        }
        cycle.start();
    }

    @Override
    public void stop() {
        cycle.stop();
        steps.shutdownNow();
        try {
            ownership.resign();
        } catch (DataAccessException unreachable) {
            LOG.warn("Other replicas take this one's jobs once its lease lapses: {}", Failures.describe(unreachable));
        }
    }

    @Override
    public boolean isRunning() {
        return cycle.alive();
    }

    private void turn() {
        if (renewal.due()) {
            ownership.renew();
        }
        boolean reviewing = wakeups.takeReview() || review.due();
        if (reviewing) {
            ownership.adoptOrphans();
        }
        List<Job> mine = jobs.runningOn(ownership.replica());
        dropAllBut(mine.stream().map(Job::id).collect(Collectors.toSet()));
        for (Job job : mine) {
            Lane lane = lanes.computeIfAbsent(job.id(), id -> new Lane());
            if (reviewing && pastDeadline(job)) {
                // Here and not in the step, which may be deep in a slow model.
                ownership.end(job, new Ending(Ending.Cause.DEADLINE, "The job's time is up."));
                continue;
            }
            boolean changed = job.revision() != lane.seenRevision
                    || job.step() != lane.seenStep
                    || job.requested() != lane.seenRequest;
            lane.behind = changed;
            if ((changed || reviewing) && lane.busy.compareAndSet(false, true)) {
                lane.behind = false;
                lane.seenRevision = job.revision();
                lane.seenStep = job.step();
                lane.seenRequest = job.requested();
                lane.step = steps.submit(() -> step(lane, job));
            }
        }
    }

    /** A job whose file cannot be read must not hold up the others. Its own step ends it. */
    private static boolean pastDeadline(Job job) {
        try {
            return job.pastDeadline();
        } catch (InvalidInputException unreadable) {
            return false;
        }
    }

    private void dropAllBut(Set<Long> running) {
        lanes.entrySet().removeIf(entry -> {
            Future<?> step = entry.getValue().step;
            boolean gone = !running.contains(entry.getKey());
            if (gone && step != null) {
                step.cancel(true);
            }
            return gone;
        });
    }

    private void step(Lane lane, Job job) {
        // Left empty if the step does not complete, as the method's state may then be ahead of the database's.
        JobRun run = lane.run;
        lane.run = null;
        try {
            if (run != null && job.step() < run.step()) {
                // The job was read before the last step committed.
                lane.run = run;
                lane.behind = true;
                return;
            }
            if (run == null || job.step() > run.step()) {
                run = new JobRun(job, parts);
            }
            lane.run = run.advance(job) ? run : null;
        } catch (DataAccessException | TransactionException | CancellationException passing) {
            LOG.debug("Job {} will take its step again", job.id(), passing);
        } catch (RuntimeException | Error crash) {
            crashed(job, crash);
        } finally {
            lane.busy.set(false);
            if (lane.behind) {
                wakeups.jobs().ring();
            }
        }
    }

    private void crashed(Job job, Throwable crash) {
        LOG.error("The optimiser of job {} crashed", job.id(), crash);
        ownership.end(
                job,
                new Ending(
                        Ending.Cause.CRASHED,
                        "The optimiser crashed: " + Failures.describe(crash)
                                + ". Every evaluation is kept. Resume the job to try again, or start another from its results."));
    }
}
