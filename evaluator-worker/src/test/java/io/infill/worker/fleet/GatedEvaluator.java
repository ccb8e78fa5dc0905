package io.infill.worker.fleet;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Each evaluation lasts until the test hands it an outcome. */
final class GatedEvaluator implements Evaluator {
    static final String NAME = "gated";

    final BlockingQueue<String> started = new LinkedBlockingQueue<>();
    final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();

    void succeed() {
        outcomes.add(new Outcome.Success(Map.of("f", 1.5), Map.of(), ""));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String version() {
        return "7";
    }

    @Override
    public Optional<String> check(Task task) {
        return Optional.empty();
    }

    @Override
    public Outcome evaluate(Task task) throws InterruptedException {
        started.add(task.getTicket());
        if (task.getTicket().equals("bug")) {
            throw new IllegalStateException("a bug");
        }
        return outcomes.take();
    }
}
