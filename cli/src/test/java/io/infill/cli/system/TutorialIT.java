package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.worker.evidence.RunFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial word for word, on the real CalculiX. */
class TutorialIT {
    private static final Path EXAMPLE = Program.ROOT.resolve("examples/simulators/calculix");

    @Test
    void leadsFromTheSolverToADesignAndThroughTheSecondDay(@TempDir Path folder) throws IOException {
        Iterator<String> steps = blocks("sh").iterator();
        try (Lab lab = new Lab(folder)) {
            shell(lab, steps.next().replace("examples/", Program.ROOT + "/examples/"), 0);

            assertThat(step(lab, steps, 0)).contains("beam.dat, line 4", "broken by 9.837 MPa");
            assertThat(step(lab, steps, 0)).contains("30/30 evaluations, 0 failed", "h1 at its upper bound");
            List<Integer> front = numbers(lab, "front.csv", "ok");
            assertThat(front).hasSizeGreaterThan(5);
            assertThat(RunFolders.numbersIn(lab.file("beam/results/runs"))).containsExactlyInAnyOrderElementsOf(front);
            assertThat(lab.file("beam/results/runs/" + front.get(0) + "/beam.frd"))
                    .isNotEmptyFile();
            assertThat(step(lab, steps, 0)).contains("deflection", "mises");

            assertThat(step(lab, steps, 0)).contains("30 of 30", "45/45 evaluations");
            assertThat(step(lab, steps, 2)).contains("beam.inp.template", "--old-results");
            step(lab, steps, 0);

            assertThat(numbers(lab, "evaluations.csv", "withdrawn")).hasSize(45);
            assertThat(numbers(lab, "front.csv", "ok")).isNotEmpty().allMatch(number -> number > 45);

            assertThat(step(lab, steps, 0)).contains("yield");
            if (!"none".equals(System.getProperty("test.excluded"))) {
                // The remaining steps run with bin/test --long.
                return;
            }
            assertThat(step(lab, steps, 0)).contains("Of 40 simulated parts", "consistent with");
            assertThat(step(lab, steps, 0)).contains("85/85 evaluations");
            assertThat(steps).isExhausted();
            List<String> robust = lab.lines("beam/results/front.csv");
            int column = List.of(robust.get(0).split(",", -1)).indexOf("_yield");
            assertThat(robust.subList(1, robust.size()))
                    .isNotEmpty()
                    .allMatch(row -> Double.parseDouble(row.split(",", -1)[column]) >= 0.99);
        }
    }

    @Test
    void showsTheExamplesFilesAsTheyAre() throws IOException {
        assertThat(Files.readString(EXAMPLE.resolve("worker.yaml")))
                .isEqualTo(blocks("yaml").get(0));
        assertThat(Files.readString(EXAMPLE.resolve("job.yaml")))
                .endsWith(blocks("yaml").get(1));
    }

    private static String step(Lab lab, Iterator<String> steps, int status) {
        return shell(lab, "cd beam\n" + steps.next(), status);
    }

    private static String shell(Lab lab, String script, int status) {
        return lab.start(
                        Map.of("PATH", Program.ROOT.resolve("bin") + ":" + System.getenv("PATH")),
                        List.of("sh", "-ec", script))
                .exits(status);
    }

    private static List<Integer> numbers(Lab lab, String table, String status) {
        return lab.lines("beam/results/" + table).stream()
                .map(row -> row.split(",", -1))
                .filter(cells -> cells[1].equals(status))
                .map(cells -> Integer.valueOf(cells[0]))
                .toList();
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Program.ROOT.resolve("docs/tutorial.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
