package io.infill.airfoil.xfoil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.proto.v1.Input;
import io.infill.text.document.Node;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

class CstShapeTest {
    private static final Node ALONE = Inputs.settings("{\"shape\": \"cst\"}");

    private static Airfoil airfoil(Node settings, List<Input> inputs) {
        return Shape.read(settings, inputs).airfoil(inputs);
    }

    @Test
    void equalWeightsGiveTheClassFunction() {
        List<Input> weights = List.of(
                XfoilTasks.real("upper2", 0.2),
                XfoilTasks.real("upper1", 0.2),
                XfoilTasks.real("upper3", 0.2),
                XfoilTasks.real("lower1", -0.1));
        double peak = Math.sqrt(1.0 / 3) * 2 / 3;

        Airfoil airfoil = airfoil(ALONE, weights);

        assertThat(airfoil.thickness()).isCloseTo(0.3 * peak, within(1e-5));
        assertThat(airfoil.camber()).isCloseTo(0.05 * peak, within(1e-5));
    }

    @Test
    void weightsAddToTheJobsAirfoil() {
        Node based = Inputs.settings("{\"shape\": \"cst\", \"airfoil\": \""
                + Airfoil.plain().toSelig(1).replace("\n", "\\n") + "\"}");

        Airfoil same = airfoil(based, List.of(XfoilTasks.real("upper1", 0)));
        Airfoil blunter = airfoil(based, List.of(XfoilTasks.real("dz_te", 0.01)));

        assertThat(same.upper()).containsExactly(Airfoil.plain().upper(), within(1e-6));
        assertThat(blunter.upper()[100] - same.upper()[100]).isCloseTo(0.005, within(1e-12));
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> airfoil(ALONE, List.of(XfoilTasks.real("upper1", 0.1))))
                .hasMessageContaining("also needs lower1");
        assertThatThrownBy(() -> airfoil(ALONE, List.of(XfoilTasks.real("uper1", 0.1))))
                .hasMessageContaining("Did you mean 'upper1'?");
        assertThatThrownBy(() -> airfoil(
                        Inputs.settings("{\"shape\": \"cst\", \"airfoil\": \"wing.dat\"}"),
                        List.of(XfoilTasks.real("upper1", 0))))
                .hasMessageContaining("settings.airfoil")
                .hasMessageContaining("the coordinates themselves");
    }

    @Test
    void xfoilTakesAVeryTightNose() throws InterruptedException {
        Outcome outcome = new XfoilEvaluator("xfoil")
                .evaluate(XfoilTasks.of()
                        .setSettingsJson("{\"shape\": \"cst\", \"points\": {\"a\": {\"alpha\": 0, \"reynolds\": 1e6}}}")
                        .addAllInputs(List.of(
                                XfoilTasks.real("upper1", 0.02),
                                XfoilTasks.real("upper2", 0.06),
                                XfoilTasks.real("lower1", -0.02),
                                XfoilTasks.real("lower2", -0.06)))
                        .build());

        assertThat(((Outcome.Success) outcome).outputs().get("a.cl")).isCloseTo(0, within(0.01));
    }
}
