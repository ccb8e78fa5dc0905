package io.infill.cli.design;

import static io.infill.cli.Invocation.infill;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VariableCheckTest {
    @TempDir
    Path home;

    @Test
    void variableInAFileThatTheSolverIgnoresIsReported() throws IOException {
        Invocation check = check("echo y = $(({n} * {n}))", "sh solve.sh; echo seconds = $$");

        assertThat(check.status()).isZero();
        assertThat(check.out())
                .contains("Filled solve.sh", "Filled unread", "sh -c 'sh solve.sh; echo seconds = $$'")
                .contains("n = 8 changes y", "x = 0.75 changes no output", "x = 0.25 changes no output")
                .contains("alloy = ti changes no output", "coat is unused");
        assertThat(check.err().lines().map(line -> line.replaceFirst(" changes no output.*", "")))
                .containsExactly("Warning: x", "Warning: alloy");
    }

    @Test
    void noiseIsNotTakenForAnEffect() throws IOException {
        Invocation check = check("echo y = $$ # {n}", "sh solve.sh");

        assertThat(check.err()).contains("Two runs of the same design differ in y");
        assertThat(check.out()).doesNotContain("changes y");
    }

    @Test
    void failureIsNotTakenForAnEffect() throws IOException {
        assertThat(check("[ {n} = 6 ] && echo y = 1", "sh solve.sh").err()).contains("n could not be checked");
    }

    @Test
    void conditionsOfValidAreShownAndHoldForTheStartToo() throws IOException {
        Path job = Files.writeString(home.resolve("job.yaml"), """
                evaluator: e
                variables: [{name: n, min: 2, max: 10, type: integer}]
                define: {twice: 2 * steps}
                objectives: [{minimize: y - start(y)}]
                valid: [0 < steps < 5, twice != 7 and y > 0]
                start: [{n: 3}]
                budget: 9
                """);
        Path deck = Files.writeString(home.resolve("in.template"), "y = 1\nsteps = {n}");
        Object[] words = {"check", job, "--set", "n=4", "--template", deck, "--", "cat", "in"};

        assertThat(infill(words).out())
                .containsPattern("0 < steps < 5 +met, with steps = 4\n")
                .containsPattern("y > 0 +met, with twice = 8.* y = 1\n");

        Files.writeString(job, Files.readString(job).replace("{n: 3}", "{n: 6}"));
        assertThat(infill(words).err()).contains("The start design failed", "steps = 6");
    }

    private Invocation check(String solver, String command) throws IOException {
        Path folder = Files.createDirectory(home.resolve("case"));
        Files.writeString(folder.resolve("solve.sh.template"), solver);
        Files.writeString(folder.resolve("unread.template"), "{x} {alloy} {coat}");
        Path job = Files.writeString(home.resolve("job.yaml"), """
                evaluator: e
                variables:
                  - {name: n, min: 2, max: 10, type: integer}
                  - {name: x, min: 0, max: 1}
                  - {name: alloy, values: [al, ti]}
                  - {name: coat, min: 0, max: 1, when: n > 9}
                objectives: [{minimize: y}]
                budget: 9
                """);
        return infill("check", job, "--vary", "--set", "alloy=al", "--folder", folder, "--", "sh", "-c", command);
    }
}
