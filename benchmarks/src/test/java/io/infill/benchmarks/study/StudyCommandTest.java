package io.infill.benchmarks.study;

import static io.infill.benchmarks.study.Invocation.journal;
import static io.infill.benchmarks.study.Invocation.rows;
import static io.infill.benchmarks.study.Invocation.study;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.moeaframework.problem.ZDT.ZDT1;

class StudyCommandTest {
    private static final String ZDT1 = "zdt-small/zdt1-8";
    private static final String METHOD = "nsga2:population=20";
    private static final String BEAM = """
            name: =beam | <b>
            evaluator: beam
            variables: [{name: ribs, type: integer, min: 1, max: 3}, {name: alloy, values: [steel, brass]}]
            objectives: [{name: mass, minimize: mass * ribs}, {name: stiffness, maximize: ribs}]
            budget: 30
            """;

    @TempDir
    private Path folder;

    @Test
    void writesTablesWithSignificanceAndPlots() throws IOException {
        Invocation study = study(folder, ZDT1, METHOD + ",random", "--seeds", "5", "--budget", "400")
                .succeeded();
        assertThat(study.out()).contains("zdt1-8", "`-` p 0.0079");
        assertThat(folder.resolve("report.md")).content().contains("IGD+", "Spacing", "Set coverage", "(zdt1-8.png)");
        assertThat(folder.resolve("zdt1-8.png")).isNotEmptyFile();
        assertThat(Files.readAllLines(folder.resolve("runs.csv"))).hasSize(11);
    }

    @Test
    void aRunCutOffInARowContinuesToTheSameResult() throws IOException {
        Path whole = folder.resolve("whole");
        Path cut = folder.resolve("cut");
        study(whole, ZDT1, METHOD, "--seeds", "1", "--budget", "90").succeeded();
        study(cut, ZDT1, METHOD, "--seeds", "1", "--budget", "55").succeeded();
        Path journal = journal(cut, "zdt1-8", METHOD);
        String text = Files.readString(journal);
        Files.writeString(journal, text.substring(0, text.length() - 500));
        study(cut, ZDT1, METHOD, "--seeds", "1", "--budget", "90", "--slots", "3")
                .succeeded();
        assertThat(rows(cut, "zdt1-8", METHOD)).hasSize(90).isEqualTo(rows(whole, "zdt1-8", METHOD));
        assertThat(study(cut, ZDT1, METHOD, "--seeds", "1", "--budget", "90").err())
                .isEmpty();
    }

    @Test
    void runsAUsersSimulatorAndSkipsWhatAMethodCannotServe() throws IOException {
        Path job = Files.writeString(folder.resolve("beam.yaml"), BEAM);
        Invocation study = study(
                        folder, job + "," + ZDT1, "nsga2,random", "--seeds", "1", "--", "echo", "{\"mass\": 2}")
                .succeeded();
        assertThat(study.err()).contains("Skipping", "alloy");
        assertThat(rows(folder, "=beam | <b>", "random")).hasSize(6).allMatch(row -> row.startsWith("ok"));
        assertThat(folder.resolve("report.md")).content().contains("| =beam \\| \\<b\\> | no run |");
        assertThat(folder.resolve("runs.csv")).content().contains("'=beam");
    }

    @Test
    void stopsWhenEveryEvaluationFails() throws IOException {
        Path job = Files.writeString(folder.resolve("beam.yaml"), BEAM.replace("max: 3", "max: 30"));
        Invocation study = study(folder, job.toString(), "random", "--", "echo", "{\"weight\": 2}");
        assertThat(study.status()).isEqualTo(1);
        assertThat(study.err()).contains("all failed", "Missing output");
    }

    @Test
    void refusesToMixResultsOfAChangedProblem() throws IOException {
        study(folder, ZDT1, "random", "--seeds", "1").succeeded();
        List<String> before = rows(folder, "zdt1-8", "random");
        assertRefused(study(folder, ZDT1, "random", "--batch", "3", "--budget", "300"), "has changed");
        assertThat(rows(folder, "zdt1-8", "random")).isEqualTo(before);
    }

    @Test
    void namesWhatIsWrong() {
        assertRefused(study(folder, "zdt-tiny", "random"), "zdt-tiny", "zdt-small");
        assertRefused(study(folder, "zdt-small/zdt5", "random"), "zdt5", "zdt6-8");
        assertRefused(study(folder, ZDT1, "nsga3"), "nsga3", "nsga2");
        assertRefused(study(folder, ZDT1, "nsga2:size=4"), "size", "population");
        assertRefused(study(folder, ZDT1, "nsga2:population=-4"), "-4");
        assertRefused(study(folder, ZDT1, "mo-mama"), "budget of 200", "auto");
        assertRefused(study(folder, ZDT1, "random,random"), "twice");
        assertRefused(study(folder, ZDT1, "random", "--seeds", "0"), "--seeds");
        assertRefused(study(folder, ZDT1, "random", "nsga2"), "commas");
        assertRefused(study(folder, ZDT1, "random", "--report-only"), "no finished run");
    }

    private static void assertRefused(Invocation study, String... words) {
        assertThat(study.status()).isEqualTo(2);
        assertThat(study.err()).contains(words).doesNotContain("Exception");
    }

    @Test
    void anAblationRefusesTooFewPairsAndProblemsThatShareAName() {
        assertThat(ablation("generated/smooth-1")).contains("1 pairs", "too few");
        assertThat(ablation("generated/valley,engineering/valley-10")).contains("valley-10", "twice");
    }

    private String ablation(String problems) {
        return Invocation.of(List.of("ablation", "--out", folder.toString(), "--problems", problems))
                .err();
    }
}
