package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.proto.v1.Input;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandEvaluatorTest extends CommandFixture {
    @Test
    void followsTheContract() throws IOException, InterruptedException {
        Outcome outcome = run("""
                cat > "$TEST/stdin"
                printf '%s\\n' "$(pwd -P)" "$INFILL_WORK_DIR" "$(ls -A "$INFILL_WORK_DIR")" "$MESH" > "$TEST/seen"
                ln -s "$TEST" "$INFILL_WORK_DIR/link"
                echo '{"drag": 1, "mass": 2}'""", "'environment': {'MESH': 3}");

        assertThat(((Outcome.Success) outcome).outputs()).isEqualTo(Map.of("drag", 1.0, "mass", 2.0));
        assertThat(written("stdin"))
                .isEqualTo("{\"alloy\": \"\\u00e9 $(touch x) \\\"a\\\"\", \"ribs\": 4, \"span\": 0.0001}\n");
        String[] seen = written("seen").split("\n");
        assertThat(seen).containsExactly(Path.of("").toRealPath().toString(), seen[1], "", "3");
        assertThat(Path.of(seen[1])).doesNotExist();
    }

    @Test
    void exitStatusSaysWhoseFaultItIs() throws IOException, InterruptedException {
        assertThat(run("echo step; echo diverged >&2; exit 3", ""))
                .isEqualTo(new Outcome.Failure("The command exited with status 3: diverged", "step\ndiverged\n"));
        assertThat(run("kill -SEGV $$", "")).isInstanceOf(Outcome.Failure.class);
        assertThat(run("kill -TERM $$", ""))
                .isEqualTo(new Outcome.Retry("The command was stopped by a signal (status 143).", "", true));
        assertThat(run("exit 75", "")).isInstanceOf(Outcome.Retry.class);
        assertThat(run("kill -KILL $$", ""))
                .isInstanceOfSatisfying(
                        Outcome.Failure.class,
                        failure -> assertThat(failure.signalled()).isTrue());
    }

    @Test
    void largeInputNeedNotBeRead() throws IOException, InterruptedException {
        Input large =
                Input.newBuilder().setName("big").setText("x".repeat(500_000)).build();

        Outcome outcome = script("seq 100000; echo drag = 1", "")
                .evaluate(TASK.toBuilder().addInputs(large).build());

        assertThat(((Outcome.Success) outcome).outputs()).containsOnlyKeys("drag");
    }

    @Test
    void endlessOutputIsEnded() throws IOException, InterruptedException {
        Outcome outcome = run("yes", "'output_limit_mb': 5");

        assertThat(((Outcome.Failure) outcome).reason()).contains("output limit of 5 MB");
        assertThat(outcome.log()).hasSizeLessThan(16_384).contains("y\ny\n");
    }

    @Test
    void templateIsFilledInAFreshFolderAndResultsAreReadFromAFile() throws IOException, InterruptedException {
        Files.writeString(
                home.resolve("deck.inp.template"), "{span} {span:10.2e}|{ribs} {alloy} {{span}} ${x} { }\r\n");
        Files.writeString(Files.createDirectory(home.resolve("mesh")).resolve("mass"), "mass = 8\n");

        Outcome outcome = run(
                "cp deck.inp \"$TEST/deck\"; echo drag = 1; echo drag = 2 | cat - mesh/mass > out.txt",
                "'templates': ['deck.inp.template'], 'files': 'mesh', 'results': 'out.txt'");

        assertThat(written("deck")).isEqualTo("0.0001   1.00e-04|4 é $(touch x) \"a\" {span} ${x} { }\r\n");
        assertThat(((Outcome.Success) outcome).outputs()).isEqualTo(Map.of("drag", 2.0, "mass", 8.0));
        assertThat(((Outcome.Failure) run("true", "'results': 'out.txt'")).reason())
                .contains("wrote no out.txt");
    }

    @Test
    void templatesThatDoNotFitTheJobAreRejected() throws IOException {
        Files.writeString(home.resolve("deck"), "title\n{spam}");
        Files.writeString(home.resolve("job.sh"), "echo {alloy}");

        assertThat(script("", "'templates': 'deck'").check(TASK).orElseThrow())
                .startsWith("template deck, line 2: the job has no variable 'spam'. Did you mean 'span'?");
        assertThat(script("", "'templates': 'job.sh'").check(TASK).orElseThrow())
                .contains("could run the value");
    }

    @Test
    void versionFollowsTheScriptUnlessItIsGiven() throws IOException {
        assertThat(script("echo 1", "").version())
                .isEqualTo(script("echo 1", "").version())
                .isNotEqualTo(script("echo 2", "").version());
        assertThat(script("echo 1", "'version': 2").version()).isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'command': 'no-such-program'            | there is no program 'no-such-program'
            'command': 'sh missing.sh'              | there is no file missing.sh
            'command': './plain'                    | chmod +x
            'command': 'windows'                    | Write ./windows
            'command': './windows'                  | Windows line ends
            'command': './orphan'                   | needs 'no-such-python'
            'command': 'sh plain > out'             | needs a shell
            'command': 'true', 'timelimit': 3       | Did you mean 'time_limit'?
            'command': 'true', 'time_limit': 'soon' | such as 90s
            'command': 'true', 'results': '../x'    | inside the run's own folder
            'command': 'true', 'templates': 'gone'  | no readable file
            """)
    void commandThatCannotWorkIsRefusedAtStartUp(String entry, String message) throws IOException {
        Files.writeString(home.resolve("plain"), "true");
        Files.writeString(home.resolve("windows"), "#!/bin/sh\r\n").toFile().setExecutable(true);
        Files.writeString(home.resolve("orphan"), "#!/usr/bin/env no-such-python\n")
                .toFile()
                .setExecutable(true);

        assertThatThrownBy(() -> configured(entry)).hasMessageContaining(message);
    }
}
