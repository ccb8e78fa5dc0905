package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study in a folder whose deck and question change. The commands run in this JVM, which keeps it quick. */
class SecondDayIT {
    private static final String JOB = """
            evaluator: beam
            variables: [{name: depth, min: 1, max: 5}]
            objectives: [{name: mass, minimize: 2 * depth}, {name: stress, minimize: stress}]
            algorithm: random
            batch: 4
            seed: 1
            budget: 4
            """;

    @TempDir
    private Path home;

    private Invocation run(Object... options) {
        return Invocation.infill(Stream.of(
                        List.of(
                                "run",
                                home.resolve("job.yaml"),
                                "--out",
                                home.resolve("out"),
                                "--template",
                                home.resolve("deck.template")),
                        List.of(options),
                        List.of("--", "awk", "{print \"stress =\", $1 / $2}", "deck"))
                .flatMap(List::stream)
                .toArray());
    }

    private List<String> statuses() throws IOException {
        return Files.readAllLines(home.resolve("out/evaluations.csv")).stream()
                .skip(1)
                .map(row -> row.split(",", -1)[1])
                .toList();
    }

    @Test
    void aChangedDeckOrJobIsNeverTakenSilently() throws IOException {
        Files.writeString(home.resolve("job.yaml"), JOB);
        Files.writeString(home.resolve("deck.template"), "1500 {depth}\n");
        assertThat(run().status()).isZero();

        Files.writeString(home.resolve("deck.template"), "3000 {depth}\n");
        Files.writeString(home.resolve("job.yaml"), JOB + "constraints: [stress <= 2000]");
        Invocation refused = run("--amend");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("deck.template differs", "--old-results keep");

        assertThat(run("--amend", "--old-results", "withdraw", "--budget", 8).err())
                .contains("Withdrew 4 results", "constraints was absent");
        assertThat(statuses())
                .containsExactly("withdrawn", "withdrawn", "withdrawn", "withdrawn", "ok", "ok", "ok", "ok");
        assertThat(home.resolve("out/job.yaml")).content().contains("stress <= 2000");
        assertThat(home.resolve("out/earlier/job-0.yaml")).content().doesNotContain("stress <= 2000");

        assertThat(Invocation.infill("rerun", home.resolve("out"), 1).out()).contains("+100%", "stored as design 9");
        assertThat(statuses()).hasSize(9);
        assertThat(Invocation.infill("delete", home.resolve("out"), "--yes").out())
                .contains("with 9 results");
        assertThat(home.resolve("out/evaluations.csv")).doesNotExist();
    }

    @Test
    void gainsAreShownAgainstTheStartResultThatCounts() throws IOException {
        String job = JOB.replace("batch: 4", "batch: 2").replace("budget: 4", "budget: 2");
        Files.writeString(home.resolve("job.yaml"), job + "start: [{depth: 1}, {depth: 3}]");
        Files.writeString(home.resolve("deck.template"), "1500 {depth}\n");
        assertThat(run().out()).containsPattern("stress +1500 +500 +66.7%");

        // Design 1 is now outside the bounds, and design 2 is the start under the old deck.
        Files.writeString(
                home.resolve("job.yaml"),
                job.replace("min: 1", "min: 2")
                        + "start: [{depth: 3}, {depth: 4}]\nconstraints: [stress <= start(stress)]");
        Files.writeString(home.resolve("deck.template"), "3000 {depth}\n");
        Invocation second = run("--amend", "--old-results", "withdraw", "--budget", 4);
        assertThat(second.status()).as(second.err()).isZero();
        assertThat(second.out()).containsPattern("stress +1000 +750 +25.0%");

        Files.writeString(home.resolve("again.csv"), "depth,stress\n3,990\n");
        Invocation.infill("import", home.resolve("out"), home.resolve("again.csv"));
        assertThat(Invocation.infill("withdraw", home.resolve("out"), 5, "--undo")
                        .err())
                .contains("a design has one result that counts");
        Invocation.infill("withdraw", home.resolve("out"), "--all");
        assertThat(Invocation.infill("front", home.resolve("out")).out()).contains("none of the results counts");
    }
}
