package io.infill.worker.fleet;

import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One task in a slot. It reports exactly one result, however it ends. */
final class Simulation implements Runnable {
    private static final int SIGNAL_SPREAD_MILLIS = 1000;

    private final Task task;
    private final BooleanSupplier leaving;
    private final Evaluator evaluator;
    private final Consumer<Result> report;
    private @Nullable Thread thread;
    private volatile boolean cancelled;

    Simulation(Task task, Evaluator evaluator, BooleanSupplier leaving, Consumer<Result> report) {
        this.leaving = leaving;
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
            Thread.currentThread().interrupt();
        } finally {
            runOn(null);
            report.accept(result);
        }
    }

    private synchronized void runOn(@Nullable Thread slot) {
        thread = slot;
    }

    private Result simulate() throws InterruptedException {
        String version = evaluator.version();
        long start = System.nanoTime();
        Outcome outcome;
        try {
            outcome = evaluator.evaluate(task);
        } catch (RuntimeException | Error e) {
            outcome = new Outcome.Retry("The evaluator " + evaluator.name() + " crashed: " + e, "");
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        if ((cancelled && outcome instanceof Outcome.Retry) || stoppedWithTheWorker(outcome)) {
            return Results.released(task.getTicket());
        }
        return Results.of(task.getTicket(), outcome)
                .setSeconds(seconds)
                .setEvaluatorVersion(version)
                .build();
    }

    /** A scheduler signals every process of a machine that it takes back, and may reach the simulator first. */
    private boolean stoppedWithTheWorker(Outcome outcome) throws InterruptedException {
        if (outcome instanceof Outcome.Failure failure && failure.signalled()) {
            Thread.sleep(SIGNAL_SPREAD_MILLIS);
            return leaving.getAsBoolean();
        }
        return false;
    }
}
