package io.infill.worker.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeftoversTest extends CommandFixture {
    @BeforeEach
    void runByHand() throws IOException {
        Path post = Files.createDirectories(home.resolve("case/500"));
        Files.writeString(post.resolve("y.dat"), "9\n");
        Files.writeString(home.resolve("out.txt"), "drag = 9\nmass = 9\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo 7 > case/500/y.dat                           | case/500/y.dat | last     | 7
            echo 9 > case/500/y.dat                           | case/500/y.dat | last     | 9
            echo 7 >> case/500/y.dat                          | case/500/y.dat | last     | 7
            echo 7 > a; touch -r case/500/y.dat a; cp -p a case/500/y.dat | case/500/y.dat | last | 7
            mkdir case/20; echo 7 > case/20/y.dat             | case/*/y.dat   | greatest | 7
            cp -r case lo; echo 7 > lo/500/y.dat              | lo/500/y.dat   | last     | 7
            echo 7 > y[1].dat; echo 1 > y1.dat                | y[1].dat       | last     | 7
            for t in 3 100 20; do echo $t > y$t; done         | y*             | last     | 100
            for t in 0.5 0.25 1e-05; do echo $t > $t.y; done  | *.y            | last     | 0.5
            for t in 9 10 11; do echo $t > y1.$t; done        | y*             | last     | 11
            """)
    void whatTheRunWroteIsRead(String script, String file, String take, double drag)
            throws IOException, InterruptedException {
        assertThat(read(script, file, take).outputs()).containsEntry("drag", drag);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo 7 > case/500/y_0.dat   | case/500/y.dat | last     | case/500/y.dat was copied in
            chmod -R go-r case          | case/*/y.dat   | last     | case/500/y.dat was copied in
            echo 7 >> case/500/y.dat    | case/500/y.dat | greatest | case/500/y.dat was copied in with 1 line
            echo done >> case/500/y.dat | case/500/y.dat | last     | case/500/y.dat was copied in with 1 line
            cp -r case lo               | lo/*/y.dat     | last     | lo/500/y.dat is the same as case/500/y.dat
            true                        | post/*.dat     | last     | wrote no post/*.dat
            """)
    void leftoverIsNamedAndNeverRead(String script, String file, String take, String reason)
            throws IOException, InterruptedException {
        Outcome.Success outcome = read(script, file, take);

        assertThat(outcome.outputs()).doesNotContainKey("drag");
        assertThat(outcome.remark()).contains(reason);
    }

    @Test
    void resultsFileCountsOnlyAsFarAsTheRunWroteIt() throws IOException, InterruptedException {
        String options = "'files': 'out.txt', 'results': 'out.txt'";

        assertThat(((Outcome.Failure) run("true", options)).reason()).contains("out.txt was copied in");
        assertThat(((Outcome.Failure) run("true", options + ", 'dakota': true")).reason())
                .contains("out.txt was copied in");
        Outcome.Success appended = (Outcome.Success) run("echo drag = 7 >> out.txt", options);
        assertThat(appended.outputs()).containsOnlyKeys("drag").containsEntry("drag", 7.0);
        assertThat(appended.remark()).contains("Cannot read mass: out.txt was copied in with 2 line(s)");
    }

    @Test
    void leftoverIsNeitherQuotedNorAttached() throws IOException, InterruptedException {
        Files.writeString(home.resolve("old.log"), "Error: No space left on device\n");

        Outcome outcome = run("exit 1", "'files': 'old.log', 'logs': '*.log', 'attach': '*.log'");

        assertThat(outcome).isInstanceOf(Outcome.Failure.class);
        assertThat(outcome.attachments()).isEmpty();
        assertThat(outcome.log()).contains("old.log was copied in").doesNotContain("No space");
    }

    private Outcome.Success read(String script, String file, String take) throws IOException, InterruptedException {
        return (Outcome.Success) run(
                script,
                "'files': 'case', 'outputs': {'drag': {'file': '%s', 'column': 1, 'take': '%s'}}"
                        .formatted(file, take));
    }
}
