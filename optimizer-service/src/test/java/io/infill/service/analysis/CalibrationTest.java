package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.service.testing.ManualJob;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    /** With times of 0, 1 and 2, as outputs that the formula makes a curve of. */
    private static ManualJob fit(String curve, String more) {
        ManualJob job = ManualJob.of(
                "variables: [{name: a, min: 1, max: 3}, {name: b, min: 1, max: 3}, {name: c, min: 1, max: 3}]"
                        + "; data: {test: {t: [0, 1, 2, 3], y: [2, 6, 10, 14]}}"
                        + "; objectives: [{name: misfit, minimize: 'rms(" + curve + " - test.y)'}]" + more);
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("a,b,c,offset,slope\n");
        for (int i = 0; i < 25; i++) {
            double[] x = i == 0
                    ? new double[] {1.6, 2.5, 2}
                    : random.doubles(3, 1, 3).toArray();
            table.append("%s,%s,%s,%s,%s\n".formatted(x[0], x[1], x[2], x[2], x[0] * x[1]));
        }
        job.load(table.toString());
        return job;
    }

    @Test
    void variablesThatOnlyActTogetherAreNamed() {
        ManualJob job = fit("offset + slope * test.t", "");

        assertThat(job.service().get("/jobs/" + job.id() + "/report").body())
                .contains("a is 1.6, but could be anywhere", "b is 2.5, but could be")
                .doesNotContain("c is 2");
    }

    @Test
    void aTargetEndsTheJobAndAStricterOneLetsItGoOn() {
        ManualJob job = ManualJob.of("constraints: [g <= 0]; stop: {target: f <= 0.1}");
        job.ask(2);
        job.tell(1, "f: 0, g: 1");
        job.tell(2, "f: 0.5, g: 0");
        job.ask(1);
        job.tell(3, "f: 0.1, g: 0");

        assertThat(job.service().awaitEnd(job.id()).message()).isEqualTo("Design 3 meets the target 'f <= 0.1'.");
        job.amend("constraints: [g <= 0]; stop: {target: f <= 0.01}");
        assertThat(job.ask(1).toString()).contains("\"number\":4");
    }
}
