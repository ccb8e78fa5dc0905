package io.infill.worker.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.proto.v1.Task;
import io.infill.worker.command.CommandEvaluator;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PreemptionTest {
    private static final Task TASK = Task.newBuilder().addNeededOutputs("drag").build();
    private static final Evaluator COMMAND =
            new CommandEvaluator("sim", Inputs.settings("{\"command\": \"true\"}"), Path.of(""));
    private static final Outcome EXIT_1 = new Outcome.Failure("The command exited with status 1.", "");

    private final Preemption preemption = new Preemption();

    static List<Outcome> failures() {
        return List.of(
                EXIT_1,
                new Outcome.Failure("The command was killed by a signal.", "", true),
                new Outcome.Retry("A signal reached the run.", "", true),
                success(Map.of()),
                success(Map.of("drag", Double.NaN)));
    }

    private static Outcome success(Map<String, Double> outputs) {
        return new Outcome.Success(outputs, Map.of(), "");
    }

    @ParameterizedTest
    @MethodSource("failures")
    void failureJustBeforeOrAfterTheSignalIsTheMachines(Outcome failure) throws InterruptedException {
        CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(preemption::signalled);
        assertThat(preemption.explains(failure, TASK, COMMAND, Duration.ofHours(1)))
                .isTrue();
        assertThat(preemption.explains(failure, TASK, COMMAND, Duration.ZERO)).isTrue();
    }

    @Test
    void otherOutcomesStand() throws InterruptedException {
        assertThat(preemption.explains(EXIT_1, TASK, COMMAND, Duration.ZERO)).isFalse();
        preemption.signalled();
        assertThat(preemption.explains(success(Map.of("drag", 1.0)), TASK, COMMAND, Duration.ZERO))
                .isFalse();
        assertThat(preemption.explains(EXIT_1, TASK, new GatedEvaluator(), Duration.ZERO))
                .isFalse();
    }
}
