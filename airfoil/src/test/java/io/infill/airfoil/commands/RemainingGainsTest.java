package io.infill.airfoil.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.job.Goals;
import io.infill.job.JobFile;
import io.infill.job.Score;
import java.util.List;
import org.junit.jupiter.api.Test;

class RemainingGainsTest {
    @Test
    void verdictTakesTheWorstPanellingAndFlagsFailures() {
        Goals goals = JobFile.restore(
                        "{evaluator: xfoil, budget: 9, variables: [{name: x, min: 0, max: 1}], objectives: [{minimize: a}, {minimize: b}]}")
                .goals();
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
}
