package io.infill.worker.fleet;

import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Every ticket that a worker has in hand, from its task to the acknowledgement of its result. */
final class OpenTickets {
    private final Map<String, Evaluator> evaluators = new HashMap<>();
    private final Map<String, Simulation> running = new LinkedHashMap<>();
    private final Map<String, Result> undelivered = new LinkedHashMap<>();
    /** Offered again before the last attempt was acknowledged. They wait, as that receipt would fit both. */
    private final Map<String, Task> early = new HashMap<>();

    private final ThreadPoolExecutor slots;
    private final Loop loop;
    private final Consumer<Result> onResult;
    private final Optional<Spool> spool;
    private final Preemption preemption;
    private boolean draining;

    OpenTickets(
            List<Evaluator> evaluators,
            int slots,
            Loop loop,
            Optional<Spool> spool,
            Preemption preemption,
            Consumer<Result> onResult) {
        evaluators.forEach(evaluator -> this.evaluators.put(evaluator.name(), evaluator));
        this.slots = new ThreadPoolExecutor(
                slots, slots, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Loop.daemons("infill-slot"));
        this.slots.allowCoreThreadTimeOut(true);
        this.loop = loop;
        this.spool = spool;
        this.preemption = preemption;
        this.onResult = onResult;
    }

    void take(Task task) {
        String ticket = task.getTicket();
        Result held = undelivered.get(ticket);
        Evaluator evaluator = evaluators.get(task.getEvaluator());
        if (running.containsKey(ticket) || (held != null && isFinished(held))) {
            return;
        }
        if (held != null) {
            early.put(ticket, task);
        } else if (draining) {
            hold(Results.released(ticket));
        } else if (evaluator == null) {
            Outcome unknown = new Outcome.Retry("This worker does not offer " + task.getEvaluator() + ".", "");
            hold(Results.of(ticket, unknown).build());
        } else {
            Simulation simulation = new Simulation(task, evaluator, preemption, this::report);
            running.put(ticket, simulation);
            slots.execute(simulation);
        }
    }

    /** Runs in the slot's thread. */
    private void report(Result result) {
        if (isFinished(result)) {
            spool.ifPresent(folder -> folder.write(result));
        }
        loop.execute(() -> hold(result));
    }

    /** Takes on the delivery of a result that another worker left in the spool. */
    void adopt(Result result) {
        String ticket = result.getTicket();
        if (running.containsKey(ticket) || undelivered.containsKey(ticket)) {
            spool.orElseThrow().putBack(ticket);
        } else {
            hold(result);
        }
    }

    private static boolean isFinished(Result result) {
        return result.hasSuccess() || result.hasFailure();
    }

    private void hold(Result result) {
        // The signal that makes a worker leave often reaches its simulators too.
        Result kept = draining && result.hasRetry() ? Results.released(result.getTicket()) : result;
        running.remove(kept.getTicket());
        undelivered.put(kept.getTicket(), kept);
        onResult.accept(kept);
    }

    void acknowledge(String ticket) {
        undelivered.remove(ticket);
        spool.ifPresent(folder -> folder.delete(ticket));
        Task waiting = early.remove(ticket);
        if (waiting != null) {
            take(waiting);
        }
    }

    void cancel(String ticket) {
        Simulation simulation = running.get(ticket);
        if (early.remove(ticket) != null || (simulation != null && slots.remove(simulation))) {
            hold(Results.released(ticket));
        } else if (simulation != null) {
            simulation.cancel();
        }
    }

    /** A new stream's Hello does not list these, so the service offers them afresh. */
    void forgetEarlyTasks() {
        early.clear();
    }

    void drain() {
        draining = true;
    }

    boolean isDraining() {
        return draining;
    }

    List<String> running() {
        return List.copyOf(running.keySet());
    }

    Collection<Result> undelivered() {
        return undelivered.values();
    }

    /** The tickets of the simulations that this worker has finished, and the service has not confirmed. */
    List<String> finished() {
        return undelivered.values().stream()
                .filter(result -> isFinished(result) && result.getWorker().isEmpty())
                .map(Result::getTicket)
                .toList();
    }

    boolean isSimulating() {
        return !running.isEmpty();
    }

    boolean isEmpty() {
        return running.isEmpty() && undelivered.isEmpty();
    }

    void stop() {
        slots.shutdownNow();
    }
}
