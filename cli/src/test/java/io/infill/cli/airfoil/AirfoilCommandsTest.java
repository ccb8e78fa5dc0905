package io.infill.cli.airfoil;

import static io.infill.cli.Invocation.infill;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.geometry.AirfoilFile;
import io.infill.cli.Invocation;
import io.infill.cli.extensions.Extensions;
import io.infill.cli.results.ResultFolder;
import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.job.Goals;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class AirfoilCommandsTest {
    private static final String HEADER = "_number,_status,upper1,upper2,upper3,upper4,upper5,upper6,"
            + "lower1,lower2,lower3,lower4,lower5,lower6,cruise_drag,climb_drag\n";

    /** Writing it takes XFOIL a second or two. */
    private static String written;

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
        if (written == null) {
            written = infill("init", "-", "--airfoil", wing, "--cl", "0.3,0.6").out();
        }
        Files.writeString(job, written);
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
    void sixSeriesNumberIsRefused() {
        Invocation init = infill("init", "-", "--airfoil", "naca63012");

        assertThat(init.status()).isEqualTo(2);
        assertThat(init.err()).contains("infill: NACA 63012 names a six-series section", "Give a coordinate file");
        assertThat(infill("init", "-", "--airfoil", "naca0012-64").err())
                .contains("no file naca0012-64", "only four- and five-digit NACA sections");
    }

    @Test
    void jobStartsFromTheAirfoilAndKeepsItsThickness() throws IOException {
        Files.delete(wing);

        assertThat(JobFile.parse(Files.readAllBytes(job)).name()).isEqualTo("Bob's: #1 <start>");
        assertThat(infill("check", job).out())
                .containsPattern("start.thickness. >= 1 +met")
                .containsPattern("climb.cl +0.6")
                .contains("cruise_drag", "climb_drag", "max_lift")
                .doesNotContain("broken");
    }

    @Test
    void methodIsOfferedNoShapeThatBreaksAGeometricGuard() throws IOException {
        JobSpec spec = JobFile.parse(Files.readAllBytes(job));
        Map<String, Double> start = new HashMap<>();
        Extensions.exactOutputs()
                .of(spec)
                .forEach((name, measure) ->
                        start.put(name, measure.applyAsDouble(spec.start().get(0))));
        Problem problem = spec.withStart(start)
                .withExactOutputs(Extensions.exactOutputs())
                .problem();

        assertThat(problem.admits(spec.start().get(0))).isTrue();
        assertThat(problem.admits(Design.of(0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0, 0, 0, 0, 0, 0)))
                .isTrue();
        assertThat(problem.admits(Design.of(0, -0.01, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)))
                .as("thinner")
                .isFalse();
        assertThat(problem.admits(Design.of(0, 0, 0, 0, 0, 0.06, 0, 0, 0, -0.06, 0.06, 0)))
                .as("wavy")
                .isFalse();
    }

    @Test
    void initTakesSeveralConditionsAndSaysWhatTheStartCannotReach() {
        Invocation init = infill("init", "-", "--airfoil", "naca2412", "--reynolds", "2e5,4e5", "--cl", "0.8,0.2,1.25");

        JobSpec spec = JobFile.parse(init.out().getBytes(UTF_8));
        assertThat(spec.goals().objectives())
                .map(Goals.Objective::name)
                .containsExactly("middle_drag", "cruise_drag", "climb_drag");
        assertThat(init.out())
                .contains("(cruise_band.cd + cruise_band_2.cd) / 2", "reynolds: 100000", "reynolds: 600000");
        assertThat(init.err()).contains("but not the drag at cl 1.35");
    }

    @Test
    void verifyTellsARealGainFromAnInventedOneAndSaysWhereADesignIsWorse() throws IOException {
        String cambered = "7,ok" + ",0.03".repeat(12) + ",1,1\n";
        String unchanged = "9,ok" + ",0".repeat(12) + ",0.001,1\n";
        Files.writeString(folder.resolve("front.csv"), HEADER + cambered + unchanged);
        Files.writeString(folder.resolve("report.html"), "<html><body>plots</body></html>");

        Invocation verify = infill("verify", folder, "--panels", "150");

        assertThat(verify.out()).contains("the start design", "Designs that hold: 0 of 2", "Ncrit 12");
        assertThat(Files.readAllLines(folder.resolve("verified.csv")))
                .satisfiesExactly(
                        header -> assertThat(header).startsWith("_number,_verdict,found_cruise_drag"),
                        row -> assertThat(row)
                                .startsWith("7,")
                                .contains("moment differs by up to -0.0")
                                .doesNotContain("noise"),
                        row -> assertThat(row).startsWith("9,noise in cruise_drag,"));
        assertThat(folder.resolve("polars/design-7-Re250000-Ncrit9.txt"))
                .content()
                .contains("Re =     0.250 e 6");
        assertThat(folder.resolve("report.html"))
                .content()
                .containsOnlyOnce("id=\"verified\"")
                .startsWith("<html><body>plots</body></html>\n<script");
        assertThat(infill("verify", folder, "--panels", "500").err())
                .contains("--panels: Found '500', but expected a whole number from 60 to 350");

        Path own = Files.writeString(folder.resolve("polars/tunnel.txt"), "the user's own");
        new ResultFolder(folder).clear();

        assertThat(Extensions.reportData(folder))
                .as("for the folder's next job")
                .isEmpty();
        assertThat(folder.resolve("verified.csv")).doesNotExist();
        assertThat(folder.resolve("polars").toFile().listFiles()).containsExactly(own.toFile());
    }

    @Test
    void verifySpeaksOfNoRangeWhereTheJobHasOneLift() throws IOException {
        Files.writeString(job, """
                evaluator: xfoil
                settings: {shape: cst, airfoil: NACA 2412, points: {cruise: {cl: 0.7, reynolds: 1e6}}}
                variables: [{name: upper1, min: -0.02, max: 0.02}]
                objectives: [{name: drag, minimize: cruise.cd}]
                start: [{upper1: 0}]
                budget: 2
                """);
        Files.writeString(folder.resolve("front.csv"), "_number,_status,upper1,drag\n2,ok,0.01,0.007\n");

        assertThat(infill("verify", folder, "--panels", "150").out())
                .contains("at cl 0.70\n", "at cl 0.70 (Re 500000, Ncrit 9)")
                .doesNotContain("mean drag", "that range");
    }

    @Test
    void anyDesignIsWrittenFromItsVariables() throws IOException {
        Files.writeString(folder.resolve("evaluations.csv"), HEADER + "4,failed" + ",0.03".repeat(12) + ",,\n");

        Airfoil written = AirfoilFile.parse(infill("dat", folder, 4).out()).airfoil();

        assertThat(written.camber()).isCloseTo(0.03 * 0.3849, within(1e-4));
        assertThat(infill("dat", folder, 5).err()).contains("no design 5");
    }
}
