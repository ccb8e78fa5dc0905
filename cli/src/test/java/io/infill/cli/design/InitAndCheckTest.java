package io.infill.cli.design;

import static io.infill.cli.Invocation.infill;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitAndCheckTest {
    private static final Path EXAMPLES = Path.of("../examples/simulators");

    @TempDir
    Path folder;

    private Path job;

    @BeforeEach
    void init() {
        job = folder.resolve("job.yaml");
        assertThat(infill("init", job).status()).isZero();
    }

    @Test
    void starterRunsAsItIs() {
        Invocation check = infill("check", job, "--set", "x1=0.25", "--set", "x2=0", "--set", "x3=0", "--set", "x4=0");

        assertThat(check.status()).isZero();
        assertThat(check.out()).contains("is valid").containsPattern("loss +0.5 \\(minimize\\)");
    }

    @Test
    void starterIsValidWithItsExamplesSwitchedOn() throws IOException {
        Files.writeString(
                job,
                Files.readString(job)
                        .replaceAll("(?m)^# start:\\n.*\\n", "")
                        .replaceAll("(?m)^#(?=  - )|^# (?=constraints)", ""));

        assertThat(infill("check", job, "--", "echo", "f1 = 1, f2 = 4").out())
                .contains("10 variables")
                .containsPattern("f2 <= 3 +broken by");
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Files.writeString(job, "mine");

        assertThat(infill("init", job).status()).isEqualTo(2);
        assertThat(job).hasContent("mine");
    }

    @Test
    void failedDesignShowsTheReasonAndTheLog() {
        Invocation check = infill("check", job, "--", "sh", "-c", "echo meshing; echo f1 = 2");

        assertThat(check.status()).isEqualTo(1);
        assertThat(check.err()).contains("Missing output f2", "meshing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set x9=1                | the job has no variable
            --set x1=2                | a number from 0 to 1
            --dakota                  | but there is none
            --time-limit soon -- true | such as 90s
            -- no-such-program        | there is no program
            --config no-such.yaml     | no file
            """)
    void wrongOptionsGetOneMessage(String options, String message) {
        Invocation check = infill((Object[]) ("check " + job + " " + options).split(" "));

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"python/beam.yaml, mass +24.3", "template/pipe.yaml, loss +6789.6", "dakota/truss.yaml, stress +63245.5"
    })
    void exampleSimulatorsRunFromTheConfigFile(String example, String value) {
        Invocation check = infill("check", EXAMPLES.resolve(example), "--config", EXAMPLES.resolve("worker.yaml"));

        assertThat(check.err()).isEmpty();
        assertThat(check.out()).containsPattern(value);
    }

    @Test
    void simulatorsOptionWithoutTheDashesGetsAHint() {
        assertThat(infill("check", job, "python3", "-u", "beam.py").err()).contains("'-u'", "put -- before");
    }

    @Test
    void exportedFolderInThePlaceOfAJobGetsAHint() throws IOException {
        Files.writeString(folder.resolve("summary.json"), "{}");

        assertThat(infill("front", folder).err()).contains("holds no database", "an exported folder");
    }
}
