package io.infill.service.runtime;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.stereotype.Component;

/** Lets one part of a replica wake another's loop at once. The loops also poll, for what other replicas do. */
@Component
public final class Wakeups {
    private final Bell jobs = new Bell();
    private final Bell dispatch = new Bell();
    private final AtomicBoolean review = new AtomicBoolean();

    /** Rung when a job may have a step to take. */
    public Bell jobs() {
        return jobs;
    }

    /** Rung when there may be results to store or designs to hand out. */
    public Bell dispatch() {
        return dispatch;
    }

    /** A job may need an owner, or more designs for a new worker: things that no job's row shows. */
    public void review() {
        review.set(true);
        jobs.ring();
    }

    public boolean takeReview() {
        return review.getAndSet(false);
    }

    /** Any number of rings count as one. */
    public static final class Bell {
        private final Semaphore rings = new Semaphore(0);

        public void ring() {
            rings.release();
        }

        void await(Duration atMost) throws InterruptedException {
            if (rings.tryAcquire(atMost.toMillis(), TimeUnit.MILLISECONDS)) {
                rings.drainPermits();
            }
        }
    }
}
