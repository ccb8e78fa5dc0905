package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.worker.Tasks;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs shell scripts as simulators. */
@Timeout(60)
abstract class CommandFixture {
    static final Task TASK = Tasks.of()
            .setNumber(17)
            .addInputs(Input.newBuilder().setName("alloy").setText("é $(touch x) \"a\""))
            .addInputs(Input.newBuilder().setName("ribs").setInteger(4))
            .addInputs(Tasks.real("span", 1e-4))
            .addNeededOutputs("drag")
            .addNeededOutputs("mass")
            .build();

    @TempDir
    Path home;

    /** The options are JSON with single quotes. The script finds the test's folder in $TEST. */
    Evaluator script(String body, String options) throws IOException {
        Files.writeString(home.resolve("run.sh"), "TEST='" + home + "'\n" + body + "\n");
        return configured("'command': 'sh run.sh'" + (options.isEmpty() ? "" : ", " + options));
    }

    Evaluator configured(String entry) {
        return new CommandEvaluator("sim", Inputs.settings("{" + entry.replace('\'', '"') + "}"), home);
    }

    Outcome run(String body, String options) throws IOException, InterruptedException {
        return script(body, options).evaluate(TASK);
    }

    Map<String, Double> outputs(String entry) throws InterruptedException {
        Outcome outcome = configured(entry).evaluate(TASK);
        assertThat(outcome).isInstanceOf(Outcome.Success.class);
        return ((Outcome.Success) outcome).outputs();
    }

    Path write(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).normalize().getParent());
        return Files.writeString(home.resolve(name), text);
    }

    String written(String name) throws IOException {
        return Files.readString(home.resolve(name));
    }
}
