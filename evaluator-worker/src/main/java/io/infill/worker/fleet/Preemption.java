package io.infill.worker.fleet;

import io.infill.proto.v1.Task;
import io.infill.worker.command.CommandEvaluator;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Tells a failed design from a machine that is being taken back. A scheduler signals every process in no fixed order,
 * and a launcher such as mpirun then exits as it would after an error. So a failure close to the worker's own signal,
 * before or after it, is the machine's.
 */
final class Preemption {
    // A failure waits ten times as long as its run took, within these bounds: a slot is to stay busy, and the shorter
    // the run, the less likely it is that a signal fell into it.
    private static final long SHORTEST_WAIT_MILLIS = 500;
    private static final long LONGEST_WAIT_MILLIS = 2000;
    private static final int WAIT_PER_RUN = 10;
    /** What Slurm and Kubernetes give a process between SIGTERM and SIGKILL. */
    private static final Duration AFTERMATH = Duration.ofSeconds(30);

    private final CountDownLatch signal = new CountDownLatch(1);
    private volatile long signalledAt;

    void signalled() {
        signalledAt = System.nanoTime();
        signal.countDown();
    }

    /** May wait a moment for the worker's signal. */
    boolean explains(Outcome outcome, Task task, Evaluator evaluator, Duration run) throws InterruptedException {
        if ((outcome instanceof Outcome.Failure failure && failure.signalled())
                || (outcome instanceof Outcome.Retry retry && retry.signalled())) {
            return signal.await(LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        }
        // Built-in evaluators run no launcher, and see a signal for what it is.
        if (!(evaluator instanceof CommandEvaluator) || !failed(outcome, task)) {
            return false;
        }
        long wait = Math.max(SHORTEST_WAIT_MILLIS, Math.min(LONGEST_WAIT_MILLIS, WAIT_PER_RUN * run.toMillis()));
        return signal.await(wait, TimeUnit.MILLISECONDS) && System.nanoTime() - signalledAt < AFTERMATH.toNanos();
    }

    /** A script may go on after its solver was killed, and exit with 0 but without the outputs. */
    private static boolean failed(Outcome outcome, Task task) {
        return outcome instanceof Outcome.Failure
                || (outcome instanceof Outcome.Success success
                        && !Inputs.lacking(task, success.outputs(), success.lists())
                                .isEmpty());
    }
}
