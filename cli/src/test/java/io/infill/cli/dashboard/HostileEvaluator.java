package io.infill.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Task;
import io.infill.text.DataUrls;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.util.Map;
import java.util.Optional;

/** Puts markup wherever a simulator can put text, and fails where its first variable is above 0.7. */
final class HostileEvaluator implements Evaluator {
    static final String TEXT = "</script><img src=x onerror=alert(1)><!--<script>'\"&amp;{a|b}%s$1";
    static final String PICTURE = "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='9' onload='alert(1)'/>";

    @Override
    public String name() {
        return "hostile";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public Optional<String> check(Task task) {
        return Optional.empty();
    }

    @Override
    public Outcome evaluate(Task task) {
        double x = Inputs.number(task.getInputs(0));
        return x > 0.7
                ? new Outcome.Failure("Diverged at " + x + " " + TEXT, "failure log " + TEXT)
                : new Outcome.Success(
                        Map.of("f1", x, "f2", 1 - x, "<img src=x>", x, "constructor", Double.NaN),
                        Map.of("<img>.txt", TEXT, "plot.svg", DataUrls.unlessText("plot.svg", PICTURE.getBytes(UTF_8))),
                        "success log " + TEXT);
    }
}
