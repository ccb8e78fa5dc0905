package io.infill.airfoil.xfoil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.proto.v1.Task;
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
                .contains(" Mach =   0.000     Re =     1.000 e 6     Ncrit =   9.000\n")
                .containsPattern("\n  16.000   1.5\\d{3}   0.04\\d{3}   0.0\\d{4}  -0.00\\d\\d   0.01\\d\\d   ");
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
