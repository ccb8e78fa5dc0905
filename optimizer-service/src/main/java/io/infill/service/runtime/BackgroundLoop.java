package io.infill.service.runtime;

import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one piece of work, when its bell rings or a poll is due, and outlives that work's failures. */
public final class BackgroundLoop {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundLoop.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration LAST_TURN = Duration.ofSeconds(15);

    private final Thread thread;
    private final Wakeups.Bell bell;
    private final Runnable work;
    private final Runnable recovery;
    private volatile boolean stopping;
    private boolean failing;

    /** @param recovery runs after each failure of the work */
    public BackgroundLoop(String name, Wakeups.Bell bell, Runnable work, Runnable recovery) {
        this.bell = bell;
        this.work = work;
        this.recovery = recovery;
        thread = new Thread(this::repeat, name);
    }

    public void start() {
        thread.start();
    }

    public boolean alive() {
        return thread.isAlive();
    }

    /** Lets the work run once more, and waits for that. */
    public void stop() {
        stopping = true;
        bell.ring();
        try {
            thread.join(LAST_TURN.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void repeat() {
        try {
            while (!stopping) {
                turnAndWait();
            }
            turn();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void turnAndWait() throws InterruptedException {
        try {
            if (turn()) {
                bell.await(POLL);
                return;
            }
        } catch (OutOfMemoryError whileRecovering) {
            // The memory is another thread's doing, and will come back.
            failing = true;
        }
        Thread.sleep(POLL.toMillis());
    }

    private boolean turn() {
        try {
            work.run();
            if (failing) {
                LOG.info("The {} works again", thread.getName());
            }
            failing = false;
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (!failing) {
                LOG.warn("The {} failed and keeps trying: {}", thread.getName(), Failures.describe(failure));
                LOG.debug("Details", failure);
            }
            failing = true;
            recovery.run();
        }
        return !failing;
    }
}
