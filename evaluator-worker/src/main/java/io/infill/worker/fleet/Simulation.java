package io.infill.worker.fleet;

import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One task in a slot. It reports exactly one result, however it ends. */
final class Simulation implements Runnable {
    private final Task task;
    private final Preemption preemption;
    private final Evaluator evaluator;
    private final Consumer<Result> report;
    private @Nullable Thread thread;
    private volatile boolean cancelled;

    Simulation(Task task, Evaluator evaluator, Preemption preemption, Consumer<Result> report) {
        this.preemption = preemption;
        this.task = task;
        this.evaluator = evaluator;
        this.report = report;
    }

    synchronized void cancel() {
        cancelled = true;
        if (thread != null) {
            thread.interrupt();
        }
    }

    @Override
    public void run() {
        Result result = Results.released(task.getTicket());
        try {
            runOn(Thread.currentThread());
            if (!cancelled) {
                result = simulate();
            }
        } catch (InterruptedException e) {
            // Cancelled, so the design is released.
        } finally {
            runOn(null);
            // A cancel that came too late must not keep the result from being written to the spool.
            Thread.interrupted();
            report.accept(result);
        }
    }

    private synchronized void runOn(@Nullable Thread slot) {
        thread = slot;
    }

    private Result simulate() throws InterruptedException {
        String version = evaluator.version(task);
        long start = System.nanoTime();
        Outcome outcome;
        try {
            outcome = evaluator.evaluate(task);
        } catch (RuntimeException | Error e) {
            outcome = new Outcome.Retry("The evaluator " + evaluator.name() + " crashed: " + e, "");
        }
        Duration run = Duration.ofNanos(System.nanoTime() - start);
        if ((cancelled && outcome instanceof Outcome.Retry) || preemption.explains(outcome, task, evaluator, run)) {
            return Results.released(task.getTicket());
        }
        return Results.of(task.getTicket(), outcome)
                .setSeconds(run.toNanos() / 1e9)
                .setEvaluatorVersion(version)
                .build();
    }
}
