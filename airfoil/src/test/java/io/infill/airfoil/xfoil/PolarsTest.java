package io.infill.airfoil.xfoil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values come from XFOIL's own ASEQ, FLAP and CPMN, which need a display. */
class PolarsTest {
    private static final XfoilEvaluator XFOIL = new XfoilEvaluator("xfoil");

    private static Task.Builder task(String settings, String... outputs) {
        return XfoilTasks.of()
                .setSettingsJson(("{'shape': 'cst', 'airfoil': 'NACA 2412', " + settings + "}").replace('\'', '"'))
                .addInputs(XfoilTasks.real("upper1", 0))
                .addAllNeededOutputs(List.of(outputs));
    }

    private static Task.Builder naca(String digits, Task.Builder task) {
        return task.setSettingsJson(task.getSettingsJson().replace("2412", digits));
    }

    private static Outcome.Success solve(Task.Builder task) throws InterruptedException {
        return (Outcome.Success) XFOIL.evaluate(task.build());
    }

    @Test
    void polarGivesItsMeanDragItsDragAtAnyLiftAndItsMaximumLift() throws InterruptedException {
        Outcome.Success success = solve(task(
                "'polars': {'p': {'cl': [-0.1, 0.9], 'steps': 2, 'reynolds': 1e6}}",
                "p.cd",
                "p.cd_m0.1",
                "p.cd_0.4",
                "p.cd_0.9",
                "p.cl_max"));

        Map<String, Double> outputs = success.outputs();
        assertThat(outputs.get("p.cd"))
                .isCloseTo(
                        (outputs.get("p.cd_m0.1") + 2 * outputs.get("p.cd_0.4") + outputs.get("p.cd_0.9")) / 4,
                        within(1e-12));
        assertThat(outputs.get("p.cl_max")).isCloseTo(1.5252, within(0.01));
        assertThat(success.attachments().get("polar.txt"))
                .contains(" Mach =   0.000     Re =     1.000 e 6     Ncrit =    9.000\n")
                .containsPattern("\n  16.000   1.5\\d{3}   0.04\\d{3}   0.0\\d{4}  -0.00\\d\\d   0.01\\d\\d   ");
    }

    /** Each is the top of a sweep by quarter degrees. The last is a thin section, whose lift rises again far past the stall. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            4412, reynolds,         1e5, 1.433
            6409, reynolds,         6e4, 1.543
            2410, reynolds_sqrt_cl, 2e5, 1.232
            6412, reynolds,         7e4, 1.584
            0009, reynolds,         6e4, 0.788
            """)
    void maximumLiftIsTheTopBeyondAnyDipOrGap(String digits, String key, double reynolds, double expected)
            throws InterruptedException {
        Task.Builder task = task("'polars': {'p': {'cl': [0.2, 0.6], '" + key + "': " + reynolds + "}}", "p.cl_max");

        assertThat(solve(naca(digits, task)).outputs().get("p.cl_max")).isCloseTo(expected, within(0.012));
    }

    @Test
    void wholePolarGoesOnPastADip() throws IOException, InterruptedException {
        Task task = naca("6409", task("'points': {'a': {'cl': 1, 'reynolds': 1e5}}"))
                .build();

        Polar polar = XFOIL.sweep(task, new Flow(1e5, false, 0, 9, 1, 1, 0), 1.4, 1.45, 0.5);

        assertThat(polar.maximumLift().orElseThrow()).isCloseTo(1.513, within(0.015));
    }

    /** XFLR5 takes each field by position, from a line that its newer versions trim. */
    @ParameterizedTest
    @CsvSource({"true, 12, 62000", "false, 12, 62000", "true, 9, 1e9", "true, 0.5, 2.04e6"})
    void savedPolarHasItsHeaderWhereXflr5ReadsIt(boolean trimmed, double ncrit, double reynolds) {
        List<String> lines = new Polar(new Flow(reynolds, true, 0.12, ncrit, 0.25, 0.75, 0), List.of())
                .toText(7)
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> (trimmed ? line.strip() : line) + " ".repeat(8))
                .toList();

        assertThat(lines.get(1).substring(22).strip()).isEqualTo("Infill design 7");
        assertThat(List.of(field(lines.get(2), 0, 2), field(lines.get(2), 2, 2)))
                .containsExactly(2.0, 2.0);
        assertThat(List.of(field(lines.get(3), 9, 6), field(lines.get(3), 28, 6)))
                .containsExactly(0.25, 0.75);
        assertThat(List.of(field(lines.get(4), 8, 6), field(lines.get(4), 24, 10), field(lines.get(4), 52, 8)))
                .containsExactly(0.12, reynolds / 1e6, ncrit);
    }

    private static double field(String line, int from, int length) {
        return Double.parseDouble(line.substring(from, from + length));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            2412,  10, 0.8,   1e6, -0.988, 5
            2412,  15, 0.92,  5e5, -0.996, 15
            2412, -10, -0.14, 3e6, -0.765, 10
            0012,  10, 0.52,  2e5, -0.843, 15
            """)
    void flapsHingeGivesNoSuctionThatTheBoundaryLayerRoundsOff(
            String digits, double flap, double lift, double reynolds, double expected, double percent)
            throws InterruptedException {
        Task.Builder task = task(
                "'points': {'a': {'cl': " + lift + ", 'reynolds': " + reynolds + ", 'flap': " + flap + "}}",
                "a.cp_min");

        assertThat(solve(naca(digits, task)).outputs().get("a.cp_min")).isCloseTo(expected, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({
        "p.cd, false",
        "plain.cp_min, false",
        "fixed.cl, false",
        "p.cl_max, true",
        "fixed.cp_min, true",
        "free.cp_min, true"
    })
    void onlyAJobThatReadsACorrectedOutputHasAnotherVersion(String output, boolean corrected) {
        Task task = task("""
                'polars': {'p': {'cl': [0, 1], 'reynolds': 1e6}},
                'points': {'plain': {'cl': 1, 'reynolds': 1e6, 'flap': 0}, 'fixed': {'cl': 1, 'reynolds': 1e6, 'flap': 5},
                           'free': {'cl': 1, 'reynolds': 1e6, 'flap': 'angle'}}""", output).addInputs(XfoilTasks.real("angle", 0)).build();

        assertThat(XFOIL.version(task)).endsWith(corrected ? "/1+fixed-cl_max-cp_min" : "/1");
        assertThat(XFOIL.continues(XFOIL.version(task))).isTrue();
    }

    @Test
    void sixSeriesNameIsRefusedButStillRebuildsAStoredDesign() {
        Task task = naca("63012", task("'points': {'a': {'cl': 1, 'reynolds': 1e6}}"))
                .build();

        assertThat(XFOIL.check(task).orElseThrow()).contains("settings.airfoil", "six-series", "init --airfoil FILE");
        assertThat(Shape.read(Inputs.settings(task.getSettingsJson()), task.getInputsList())
                        .airfoil(task.getInputsList())
                        .camber())
                .isCloseTo(0.055, within(0.005));
    }

    @Test
    void flapIsFixedOrAVariable() throws InterruptedException {
        Map<String, Double> outputs =
                solve(task("""
                        'points': {'fixed': {'alpha': 2, 'reynolds': 1e6, 'flap': 10},
                                   'free': {'alpha': 2, 'reynolds': 1e6, 'flap': 'angle'}}""").addInputs(XfoilTasks.real("angle", -5))).outputs();

        assertThat(outputs.get("fixed.cl")).isCloseTo(1.0347, within(0.01));
        assertThat(outputs.get("fixed.cd")).isCloseTo(0.01034, withinPercentage(3));
        assertThat(outputs.get("free.cl")).isBetween(0.05, 0.2);
    }

    @Test
    void atConstantLiftTheReynoldsNumberFallsWithTheRootOfCl() throws InterruptedException {
        Map<String, Double> outputs = solve(task("""
                'points': {'a': {'cl': 0.64, 'reynolds_sqrt_cl': 4e5}, 'b': {'cl': 0.64, 'reynolds': 5e5}}""")).outputs();

        assertThat(outputs.get("a.cd")).isCloseTo(outputs.get("b.cd"), within(2e-6));
    }

    @Test
    void leastPressureIsCloseToXfoils() throws InterruptedException {
        Map<String, Double> outputs =
                solve(task("""
                        'points': {'a': {'cl': 0.3, 'reynolds': 1e6}, 'b': {'cl': 0.9, 'reynolds': 1e6},
                                   'c': {'cl': 1.3, 'reynolds': 1e6}}""", "a.cp_min", "b.cp_min", "c.cp_min")).outputs();

        assertThat(outputs.get("a.cp_min")).isCloseTo(-0.618, withinPercentage(2));
        assertThat(outputs.get("b.cp_min")).isCloseTo(-2.2559, withinPercentage(3));
        assertThat(outputs.get("c.cp_min")).isCloseTo(-5.264, withinPercentage(10));
    }

    @Test
    void symmetricSectionStaysSo() throws InterruptedException {
        Task.Builder task = task("'symmetric': true, 'points': {'a': {'alpha': 0, 'reynolds': 1e6}}")
                .setInputs(0, XfoilTasks.real("upper1", 0.02));
        assertThat(XFOIL.check(task.build()).orElseThrow()).contains("has camber");

        Map<String, Double> outputs = solve(
                        task.setSettingsJson(task.getSettingsJson().replace("2412", "0010")))
                .outputs();

        assertThat(outputs.get("camber")).isZero();
        assertThat(outputs.get("thickness")).isCloseTo(0.1154, within(2e-4));
    }

    @Test
    void liftThatXfoilCannotSolveIsBridgedAndTheLogSaysSo(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path script = Files.writeString(
                folder.resolve("xfoil"),
                "#!/bin/sh\ngrep -q 'design 0' airfoil.dat && exec xfoil\nsed '/^CL 0.5$/d; /^ALFA/d' | xfoil\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        Task.Builder task = task("'panels': 100, 'polars': {'p': {'cl': [0, 1], 'reynolds': 1e6}}", "p.cd_0.5")
                .setNumber(1);

        Outcome.Success bridged = (Outcome.Success) new XfoilEvaluator(script.toString()).evaluate(task.build());

        assertThat(bridged.log()).contains("did not converge at cl 0.5", "mean of 0.01 to either side");
        assertThat(bridged.outputs().get("p.cd_0.5"))
                .isCloseTo(solve(task).outputs().get("p.cd_0.5"), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'cl': 0.5, 'reynolds': 1e6                  | p.cd    | the lowest and the highest
            'cl': [0, 1], 'reynolds_sqrt_cl': 1e6       | p.cd    | from 0.01 to 4
            'cl': [0, 1], 'reynolds': 1e6, 'flap': 'up' | p.cd    | p.flap: Found 'up', but expected a number from -30 to 30
            'cl': [0, 1], 'reynolds': 1e6               | p.clmax | Did you mean 'p.cl_max'?
            """)
    void mistakeInAPolarIsNamed(String polar, String output, String message) {
        assertThat(XFOIL.check(task("'polars': {'p': {" + polar + "}}", output).build())
                        .orElseThrow())
                .contains(message);
    }
}
