package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the shell blocks of the manual as a reader would, against one service. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DocsIT {
    private static final Pattern RUN_WITHOUT_BUDGET = Pattern.compile("infill run (?!.*--budget)");

    private static Lab lab;
    private static Map<String, String> environment;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        lab = new Lab(folder);
        Files.createSymbolicLink(lab.file("examples"), Program.ROOT.resolve("examples"));
        Program service = lab.infill("serve --data data --port 0 --grpc-port 0");
        environment = Map.of(
                "INFILL_TOKEN",
                Lab.TOKEN,
                "INFILL_URL",
                service.awaitOutput("at (http://\\S+)"),
                "PATH",
                Program.ROOT.resolve("bin") + ":" + System.getenv("PATH"));
        lab.infill("worker --only zdt1 --service " + service.awaitOutput("--service (\\S+)"));
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    /** The first page submits the job that later ones read. */
    @Order(1)
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fleet.md         | Restored 1 job
            api.md           | _number,_status
            old-results.md | Imported 1 row
            training-data.md | Stored design 2 as failed
            """)
    void pageRunsAsWritten(String page, String lastWords) throws IOException {
        assertThat(run(lab, "docs/" + page)).contains(lastWords);
    }

    @Test
    void readmeOptimisesTheBeam(@TempDir Path folder) throws IOException {
        try (Lab own = new Lab(folder)) {
            for (String name : List.of("bin", "examples")) {
                Files.createSymbolicLink(own.file(name), Program.ROOT.resolve(name));
            }

            assertThat(run(own, "README.md")).contains("is valid", "12/12 evaluations, 0 failed");
        }
    }

    @Test
    void eachKindOfSimulatorRuns(@TempDir Path folder) throws IOException {
        String page = "docs/simulators.md";
        try (Lab own = new Lab(folder)) {
            own.write("beam.py", blocks(page, "python").get(0));
            own.write("job.yaml", blocks(page, "yaml").get(0));
            for (String example : List.of("template", "dakota")) {
                own.run("cp -R " + Program.ROOT.resolve("examples/simulators/" + example) + "/. .");
            }

            assertThat(run(own, page)).contains("12/12 evaluations, 0 failed");
            assertThat(run(own, "docs/solvers.md")).contains("pipe.out, line 1", "results.out, line 2");
        }
    }

    @Test
    @Tag("long")
    void pageOfCommandsRunsAsWritten() throws IOException {
        assertThat(run(lab, "docs/commands.md")).contains("is cancelled");
    }

    @Tag("long")
    @Test
    void airfoilIsImprovedAndVerified(@TempDir Path folder) throws IOException {
        try (Lab own = new Lab(folder)) {
            own.write("wing.dat", Airfoil.plain().toSelig(0));

            assertThat(run(own, "docs/airfoils.md")).contains("Gain over the starting design", "Designs that hold");
            assertThat(AirfoilFile.parse(Files.readString(own.file("start.dat")))
                            .airfoil()
                            .thickness())
                    .isCloseTo(Airfoil.plain().thickness(), within(1e-4));
        }
    }

    /** Only the budgets are cut short. */
    private static String run(Lab place, String page) throws IOException {
        String script =
                RUN_WITHOUT_BUDGET.matcher(String.join("", blocks(page, "sh"))).replaceAll("$0--budget 12 ");
        return place.start(environment, List.of("sh", "-ec", script)).exits(0);
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Program.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
