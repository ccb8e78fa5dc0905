package io.infill.cli.airfoil;

import static io.infill.cli.Invocation.infill;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.cli.Invocation;
import io.infill.core.api.Design;
import io.infill.job.Goals;
import io.infill.job.JobFile;
import io.infill.job.Score;
import io.infill.worker.airfoil.Airfoil;
import io.infill.worker.airfoil.AirfoilFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class AirfoilCommandsTest {
    private static final String HEADER = "_number,_status,upper1,upper2,upper3,upper4,upper5,upper6,"
            + "lower1,lower2,lower3,lower4,lower5,lower6,cruise_drag,climb_drag\n";

    @TempDir
    Path folder;

    private Path wing;
    private Path job;

    @BeforeEach
    void initFromAnAirfoil() throws IOException {
        wing = Files.writeString(
                folder.resolve("wing.dat"),
                "Bob's: #1 <start>\n" + Airfoil.plain().toSelig(1),
                UTF_16);
        job = folder.resolve("job.yaml");
        assertThat(infill("init", job, "--airfoil", wing, "--cl", "0.3,0.8").status())
                .isZero();
    }

    @Test
    void jsonHasOneLineAFileAlsoForBadOnes() {
        Invocation shown = infill("airfoil", "--json", job.resolveSibling("gone.dat"), wing);

        List<JsonNode> lines =
                shown.out().lines().map(JsonMapper.shared()::readTree).toList();
        assertThat(shown.status()).isEqualTo(2);
        assertThat(lines.get(0).propertyNames()).containsExactly("file", "error");
        assertThat(lines.get(1).get("thickness").asDouble()).isCloseTo(0.12, within(1e-3));
        assertThat(lines.get(1).get("camber").asDouble()).isZero();
        assertThat(lines.get(1).get("fit_error").asDouble()).isLessThan(1e-5);
        assertThat(infill("airfoil", wing).out()).contains("thickness 12.00%", "---");
    }

    @Test
    void jobStartsFromTheAirfoilAndKeepsItsThickness() throws IOException {
        Files.delete(wing);

        assertThat(JobFile.parse(Files.readAllBytes(job)).name()).isEqualTo("Bob's: #1 <start>");
        assertThat(infill("check", job).out())
                .containsPattern("thickness >= 0.1\\d+ +met")
                .containsPattern("climb.cl +0.8");
    }

    @Test
    void verifyTellsARealGainFromAnInventedOne() throws IOException {
        String cambered = "7,ok" + ",0.03".repeat(12) + ",1,0.0115\n";
        String unchanged = "9,ok" + ",0".repeat(12) + ",0.001,1\n";
        Files.writeString(folder.resolve("front.csv"), HEADER + cambered + unchanged);

        Invocation verify = infill("verify", folder, "--panels", "180");

        assertThat(verify.out()).contains("the start design", "Designs that hold: 1 of 2", "design 7");
        assertThat(Files.readAllLines(folder.resolve("verified.csv")))
                .satisfiesExactly(
                        header -> assertThat(header).startsWith("_number,_verdict,found_cruise_drag"),
                        row -> assertThat(row).startsWith("7,holds,"),
                        row -> assertThat(row).startsWith("9,noise in cruise_drag,"));
        assertThat(infill("verify", folder, "--panels", "500").err()).contains("--panels: 500 will not do");
    }

    @Test
    void verdictTakesTheWorstPanellingAndFlagsFailures() throws IOException {
        Goals goals = JobFile.parse(Files.readAllBytes(job)).goals();
        double[] baseline = {10, 10};
        AirfoilResults.Row row = new AirfoilResults.Row(1, Design.of(), new double[] {8, 12});

        RemainingGains verdict = RemainingGains.of(
                goals,
                row,
                baseline,
                List.of(
                        new RemainingGains.Retest(
                                200,
                                new Score.Valid(new double[] {8.5, 12}, new double[0], 0, new double[0]),
                                baseline),
                        new RemainingGains.Retest(
                                240, new Score.Valid(new double[] {8, 13}, new double[0], 1, new double[0]), baseline),
                        new RemainingGains.Retest(280, new Score.Invalid("", List.of()), baseline)));

        assertThat(verdict.kept()).containsExactly(0.15, -0.3);
        assertThat(verdict.text()).isEqualTo("infeasible at 240 panels; failed at 280 panels");
    }

    @Test
    void anyDesignIsWrittenFromItsVariables() throws IOException {
        Files.writeString(folder.resolve("evaluations.csv"), HEADER + "4,failed" + ",0.03".repeat(12) + ",,\n");

        Airfoil written = AirfoilFile.parse(infill("dat", folder, 4).out()).airfoil();

        assertThat(written.camber()).isCloseTo(0.03 * 0.3849, within(1e-4));
        assertThat(infill("dat", folder, 5).err()).contains("no design 5");
    }
}
