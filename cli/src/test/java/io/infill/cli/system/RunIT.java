package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.cli.Invocation;
import io.infill.job.rest.Json;
import io.infill.rig.Lab;
import io.infill.rig.Program;
import io.infill.rig.Undisturbed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunIT {
    private static final String RUN = "run job.yaml --out out --slots 2";
    private static final String SIMULATOR = " -- ./simulate";

    private Lab lab;

    @BeforeEach
    void openLab(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @AfterEach
    void closeLab() {
        lab.close();
    }

    private List<String> column(String file, String name) {
        List<String> lines = lab.lines(file);
        int column = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
    }

    @Test
    void gliderRunsThroughXfoilAndLeavesItsFrontAndAirfoils() throws IOException {
        String output = lab.infill("run " + Program.ROOT.resolve("examples/glider.yaml") + " --out out --budget 40")
                .exits(0);

        assertThat(output).contains("40/40 evaluations", "The front has", "evaluations.csv");
        assertThat(column("out/evaluations.csv", "_number")).hasSize(40).startsWith("1", "2");
        assertThat(column("out/front.csv", "glide"))
                .isNotEmpty()
                .allSatisfy(glide -> assertThat(Double.parseDouble(glide)).isBetween(0.006, 0.012));
        assertThat(column("out/front.csv", "_number"))
                .allSatisfy(number -> assertThat(lab.file("out/designs/design-" + number + "-airfoil.dat"))
                        .isNotEmptyFile());
        assertThat(Json.MAPPER
                        .readTree(Files.readString(lab.file("out/summary.json")))
                        .get("hypervolume")
                        .asDouble())
                .isPositive();
    }

    @Test
    void jobSurvivesCtrlCAndKillAndGrowsAndRefusesToChange() {
        lab.write("job.yaml", Lab.job("sim", 16));
        lab.write("gated", "[ \"$(wc -l < started.log)\" -lt \"$(cat gate)\" ] || touch hold; exec ./simulate");
        lab.write("started.log", "");

        // A terminal's Ctrl-C goes to the whole process group, simulators included.
        lab.write("gate", "4");
        Program first = lab.infill(List.of("setsid", "env", "--default-signal=INT"), Map.of(), RUN + " -- sh gated");
        Lab.until(() -> lab.lines("started.log").size() == 6);
        assertThat(lab.infill(RUN + SIMULATOR).exits(2)).contains("in use by another Infill");
        assertThat(Invocation.infill("show", lab.file("out"), 1).out()).contains("Design 1: ok");
        Program.kill("-INT", "-" + first.pid());
        assertThat(first.exits(130)).contains("The same command continues");
        assertThat(column("out/evaluations.csv", "_status")).containsExactly("ok", "ok", "ok", "ok");
        assertThat(lab.livingSimulators()).isEmpty();

        lab.hold(false);
        lab.write("gate", "10");
        Program second = lab.infill(RUN + " -- sh gated");
        Lab.until(() -> lab.lines("started.log").size() == 12);
        second.kill();
        Lab.until(() -> lab.livingSimulators().isEmpty());
        lab.hold(false);

        assertThat(lab.infill(RUN + " --budget 24 --old-results keep" + SIMULATOR)
                        .exits(0))
                .contains("Continuing from 8/24");
        List<String> expected = Undisturbed.designs(Lab.job("sim", 24)).stream()
                .map(json -> json.replaceAll(".*\"x1\":(.*),.*", "$1"))
                .toList();
        assertThat(column("out/evaluations.csv", "x1")).isEqualTo(expected);
        assertThat(lab.lines("finished.log")).hasSize(24);

        List<String> before = lab.lines("out/evaluations.csv");
        lab.write("job.yaml", Lab.job("sim", 16).replace("max: 1", "max: 2"));
        assertThat(lab.infill(RUN + SIMULATOR).exits(2)).contains("variables[0].max was '1' and is now '2'", "--amend");
        assertThat(lab.lines("out/evaluations.csv")).isEqualTo(before);
        assertThat(lab.file("out/database/cluster/postmaster.pid"))
                .as("PostgreSQL has stopped")
                .doesNotExist();
    }

    @Test
    void closedTerminalStopsItLikeCtrlC() {
        lab.write("job.yaml", Lab.job("sim", 16));
        lab.write("tidy", """
                [ "$INFILL_DESIGN_NUMBER" -le 2 ] && exec ./simulate
                trap 'echo done >> tidied; exit 1' TERM
                echo >> waiting; sleep 600 & wait
                """);
        // PostgreSQL knows no such time zone.
        Program run =
                lab.infill(List.of("setsid", "env", "--default-signal=HUP"), Map.of("TZ", "IST"), RUN + " -- sh tidy");
        Lab.until(() -> lab.lines("waiting").size() == 2 || !run.alive());
        Program.kill("-HUP", "-" + run.pid());
        run.exits(130);
        assertThat(column("out/evaluations.csv", "_status")).containsExactly("ok", "ok");
        assertThat(lab.lines("tidied")).hasSize(2);
        assertThat(lab.file("out/database/cluster/postmaster.pid")).doesNotExist();
    }

    @Test
    void simulatorThatAlwaysFailsStopsTheJobAndShowsItsLog() {
        lab.write("job.yaml", Lab.job("sim", 100));
        lab.write("broken", "echo 'licence server is down' >&2; exit 3");
        lab.write("old.csv", "X1;X2;f1;f2\n0,5;0,1;0,5;0,35\n2;0;1;1\n");

        assertThat(lab.infill(RUN + " --import old.csv -- sh broken").exits(1))
                .contains(
                        "Imported 2 rows",
                        "line 3: x1 is 2",
                        "first 20 evaluations all failed",
                        "licence server is down");
        assertThat(column("out/evaluations.csv", "_source"))
                .hasSizeBetween(22, 26)
                .startsWith("imported", "imported", "evaluated");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run none.yaml --out out                                  | There is no file none.yaml
            run job.yaml --out out --algorithm moead-rbf --budget 20 | budget
            run job.yaml --out out --import job.yaml                 | Nothing was imported
            run job.yaml --out job.yaml                              | is a file
            run wing.yaml --out out                                  | Did you mean 'reynolds'
            serve --data out --port 9 --grpc-port 9                  | Give each its own
            """)
    void wrongInputIsRefusedBeforeAnythingIsCreated(String arguments, String message) throws IOException {
        lab.write("job.yaml", Lab.job("zdt1", 30));
        lab.write(
                "wing.yaml",
                Files.readString(Program.ROOT.resolve("examples/glider.yaml")).replace("reynolds: 2", "reynold: 2"));

        assertThat(lab.infill(arguments).exits(2)).contains(message).hasLineCount(1);
        assertThat(lab.file("out")).doesNotExist();
    }
}
