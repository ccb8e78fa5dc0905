package io.infill.airfoil.xfoil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.proto.v1.Task;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.evaluator.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XfoilEvaluatorTest {
    private static final Evaluator XFOIL = new XfoilEvaluator("xfoil");

    @TempDir
    Path folder;

    @Test
    void midRangeGliderMatchesXfoilRunByHand() throws InterruptedException {
        Outcome.Success success =
                (Outcome.Success) XFOIL.evaluate(XfoilTasks.glider().build());

        Map<String, Double> outputs = success.outputs();
        assertThat(outputs.get("thickness")).isCloseTo(0.1367, within(1e-4));
        assertThat(outputs.get("cruise.alpha")).isCloseTo(-0.746, within(2e-3));
        assertThat(outputs.get("cruise.cd")).isCloseTo(0.004905, within(2e-6));
        assertThat(outputs.get("cruise.cm")).isCloseTo(-0.1564, within(2e-4));
        assertThat(outputs.get("climb.cd")).isCloseTo(0.005675, within(2e-6));
        assertThat(outputs).containsEntry("climb.cl", 1.05);
        assertThat(success.attachments().get("airfoil.dat").lines()).hasSize(202);
        assertThat(XFOIL.evaluate(XfoilTasks.glider().build())).isEqualTo(success);
    }

    @Test
    void pointThatCyclesAtTheUsualPanellingIsSolvedByARetry() throws InterruptedException {
        Task cycling = XfoilTasks.parsec(
                        0.0115584,
                        0.00225363,
                        9.41905,
                        13.325,
                        -0.00546652,
                        0.00406737,
                        0.419837,
                        0.11487,
                        -0.801199,
                        0.231333,
                        -0.0191677,
                        0.131171)
                .build();

        assertThat(outputs(cycling).get("cruise.cd")).isCloseTo(0.00458, within(2e-5));
    }

    @Test
    void liftThatXfoilCannotHoldIsFoundByItsAngle() throws IOException, InterruptedException {
        Evaluator onlyAngles = afterTheProbe("sed '/^CL /d' | xfoil");

        Outcome outcome = onlyAngles.evaluate(XfoilTasks.glider().build());

        Map<String, Double> outputs = ((Outcome.Success) outcome).outputs();
        assertThat(outputs.get("cruise.cl")).isCloseTo(0.63, within(1.5e-4));
        assertThat(outputs.get("cruise.cd")).isCloseTo(0.004905, within(5e-6));
        assertThat(outputs.get("climb.alpha")).isCloseTo(3.017, within(5e-3));
    }

    @Test
    void transitionSettingsAndPanelsReachXfoil() throws InterruptedException {
        Map<String, Double> outputs = outputs(glider("""
                {"panels": 120, "points": {"free": {"alpha": 1, "reynolds": 1e6},
                 "rough": {"alpha": 1, "reynolds": 1e6, "ncrit": 3},
                 "tripped": {"alpha": 1, "reynolds": 1e6, "xtr_upper": 0.1, "xtr_lower": 0.2}}}"""));
        Map<String, Double> finer = outputs(glider("""
                {"points": {"free": {"alpha": 1, "reynolds": 1e6}}}"""));

        assertThat(outputs.get("rough.xtr_upper")).isLessThan(outputs.get("free.xtr_upper"));
        assertThat(outputs).containsEntry("tripped.xtr_upper", 0.1).containsEntry("tripped.xtr_lower", 0.2);
        assertThat(outputs.get("free.cd")).isNotEqualTo(finer.get("free.cd"));
    }

    @Test
    void liftOutOfReachFailsWithTheLog() throws InterruptedException {
        Outcome outcome = XFOIL.evaluate(glider("""
                {"panels": 60, "points": {"high": {"cl": 3.5, "reynolds": 1e5}}}"""));

        assertThat(((Outcome.Failure) outcome).reason()).isEqualTo("XFOIL did not converge at high (cl 3.5)");
        assertThat(outcome.log()).isNotBlank();
    }

    @Test
    void crossingSurfacesFailWithoutXfoil() throws InterruptedException {
        Task crossing =
                XfoilTasks.glider().setInputs(10, XfoilTasks.real("z_lo", 0.15)).build();

        assertThat(new XfoilEvaluator("no-such-xfoil").evaluate(crossing))
                .isEqualTo(new Outcome.Failure("the upper and lower surfaces cross", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {}                                                | settings.points: Found nothing, but expected 1 to 150 named points
            {"point": {}}                                     | settings.point: Unknown key 'point'. Did you mean 'points'?
            {"shape": "parsek"}                               | settings.shape: Unknown shape 'parsek'. Did you mean 'parsec'?
            {"points": {"a": {"cl": 1}}}                      | settings.points.a.reynolds: Found nothing, but expected a number from 1000 to
            {"points": {"a": {"cl": 1, "re": 1e6}}}           | settings.points.a.re: Unknown key 're'. Did you mean 'reynolds'?
            {"points": {"a": {"cl": 1, "reynolds": "1 QUIT"}}} | settings.points.a.reynolds: Found '1 QUIT', but expected a number
            {"points": {"a": {"cl": 1, "alpha": 1}}}          | settings.points.a: It has both cl and alpha
            {"polars": {"a": {"cl": [0.7, 0.6], "reynolds": 1e6}}} | settings.polars.a.cl: Found [0.7, 0.6], but the first
            {"points": [1]}                                   | settings.points: Found a list of 1, but expected keys
            """)
    void wrongSettingsAreRejectedByPlace(String settings, String message) throws InterruptedException {
        assertThat(XFOIL.check(glider(settings)).orElseThrow()).startsWith(message);
        assertThat(XFOIL.evaluate(glider(settings))).isInstanceOf(Outcome.Rejection.class);
    }

    @Test
    void wrongVariablesAndOutputsAreRejected() {
        assertThat(XFOIL.check(XfoilTasks.glider().addNeededOutputs("cruse.cd").build())
                        .orElseThrow())
                .contains("no output 'cruse.cd'. Did you mean 'cruise.cd'?");
        assertThat(XFOIL.check(XfoilTasks.glider().removeInputs(0).build()).orElseThrow())
                .contains("also needs r_le_up");
    }

    @Test
    void missingXfoilSaysHowToInstallIt() {
        assertThat(new XfoilEvaluator("no-such-xfoil").unavailable().orElseThrow())
                .contains("XFOIL is missing", "apt-get install xfoil");
    }

    @Test
    void hungXfoilIsEnded() throws IOException, InterruptedException {
        Task task = glider(XfoilTasks.GLIDER.replace("\"shape\": \"parsec\"", "\"time_limit\": 0.2"));

        assertThat(((Outcome.Failure) afterTheProbe("exec sleep 600").evaluate(task)).reason())
                .startsWith("XFOIL hung at cruise");
    }

    @Test
    void xfoilKilledFromOutsideIsNoFailedDesign() throws IOException, InterruptedException {
        assertThat(afterTheProbe("kill -TERM $$").evaluate(XfoilTasks.glider().build()))
                .isInstanceOf(Outcome.Retry.class);
    }

    private Evaluator afterTheProbe(String action) throws IOException {
        Path script = Files.writeString(
                folder.resolve("xfoil"), "#!/bin/sh\ngrep -q 'design 0' airfoil.dat && exec xfoil\n" + action + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        return new XfoilEvaluator(script.toString());
    }

    private static Task glider(String settings) {
        return XfoilTasks.glider().setSettingsJson(settings).build();
    }

    private static Map<String, Double> outputs(Task task) throws InterruptedException {
        return ((Outcome.Success) XFOIL.evaluate(task)).outputs();
    }
}
