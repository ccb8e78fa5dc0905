package io.infill.benchmarks.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.benchmarks.suite.GeneratedProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fails if a change spoils the default method's results. The bounds leave room for the luck of other designs, so a
 * smaller loss shows only in a study of the whole generated suite.
 */
class QualityTest {
    @TempDir
    Path folder;

    private double mean(String problems, String batch, String measure) throws IOException {
        Invocation.study(folder, problems, "auto", "--seeds", "1", "--batch", batch)
                .succeeded();
        try (CSVParser runs = CSVParser.parse(
                Files.readString(folder.resolve("runs.csv")),
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return runs.stream()
                    .mapToDouble(run -> Double.parseDouble(run.get(measure)))
                    .average()
                    .orElseThrow();
        }
    }

    @Test
    void oneProblemOfEachKindGetsMostOfItsFront() throws IOException {
        String problems = Arrays.stream(GeneratedProblem.Kind.values())
                .map(kind -> "generated/" + kind.word() + "-1")
                .collect(Collectors.joining(","));
        assertThat(mean(problems, "10", "share")).isGreaterThan(0.55);
        assertThat(folder.resolve("report.md")).content().contains("by kind", "| valley |");
    }

    @Test
    void theHeadlineOnZdt1Holds() throws IOException {
        assertThat(mean("zdt-small/zdt1-8", "10", "hypervolume_gap")).isLessThan(0.0025);
    }
}
