package io.infill.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.EvaluationDetail;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.service.testing.ManualJob;
import io.infill.text.table.Table;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Lists on their ways into a job and out of it. */
class ListTransportTest {
    private static final String PEAK = "objectives: [{name: peak, minimize: max(y)}]; algorithm: random";

    @Test
    void longListsComeBackExactlyFromTheTableAndStayOutOfListings() {
        double[] y = new Random(1).doubles(10_000).map(value -> -1e-200 * value).toArray();
        ManualJob job = ManualJob.of(PEAK);
        job.ask(2);
        assertThat(job.post("/tell", "{\"number\": 1, \"outputs\": {\"g\": 7, \"y\": " + Json.write(y) + "}}")
                        .status())
                .isEqualTo(200);
        job.tell(2, "y: '[1, 2.5]', peak: [], g: [3]");

        String table = job.table();
        ManualJob copy = ManualJob.of(PEAK);

        assertThat(table.lines().findFirst().orElseThrow())
                .startsWith("_number,_status,_feasible,_source,x,peak,g,_reason,_worker,_seconds,_version,")
                .contains(",y,_part2.y,", "_list.g", "_output.peak");
        assertThat(table.lines()
                        .flatMap(line -> Table.cells(line, ',').stream())
                        .mapToInt(String::length)
                        .max()
                        .orElseThrow())
                .isLessThan(32_767);
        assertThat(copy.load(table).imported()).isEqualTo(2);
        assertThat(copy.load(table).alreadyKnown()).isEqualTo(2);
        assertThat(lists(copy, 1).get("y")).isEqualTo(y);
        assertThat(Json.write(new TreeMap<>(lists(copy, 2)))).isEqualTo("{\"g\":[3.0],\"peak\":[],\"y\":[1.0,2.5]}");
        assertThat(copy.rows()).map(EvaluationView::lists).containsOnlyNulls();
        assertThat(copy.rows().get(1).objectives()).containsEntry("peak", 2.5);
        assertThat(lists(ManualJob.of(PEAK + "; reuse: [" + job.id() + "]"), 1).get("y"))
                .isEqualTo(y);
    }

    @Test
    void aCutListRefusesTheFile() {
        ManualJob job = ManualJob.of(PEAK);

        assertThat(job.post("/import", "x,y\n0.1,\"[1,2]\"\n0.2,\"[1,2\"\n").detail())
                .contains("3", "'y' is cut short");
        assertThat(job.post("/import", "x,y,_part3.y\n0.1,\"[1,...]\",[3]\n").detail())
                .contains("lacks its part", "_part2.y");
        assertThat(job.post("/import", "x,y\n0.1,[1. 2. ... 9.]\n").detail()).contains("'...', which is not a number");
        assertThat(job.rows()).isEmpty();
    }

    @Test
    void rowsThatDifferOnlyInAListAreDifferentResults() {
        ManualJob job = ManualJob.of(PEAK + "; noisy: true");
        job.load("x,y\n0.1,[1 2]\n");

        assertThat(job.load("x,y\n0.1,[0 2]\n").imported()).isOne();
        assertThat(job.load("x,y\n0.1,[1 2]\n").imported()).isZero();
    }

    @Test
    void changedDataAreAShortAmendment() {
        String fit = "objectives: [{name: gap, minimize: max(y - test.y)}]; algorithm: random; data: {test: {y: %s}}";
        double[] data = new Random(1).doubles(60_000).toArray();
        ManualJob job = ManualJob.of(fit.formatted(Json.write(data)));
        double old = data[4];
        data[4] = 2;

        assertThat(job.amend(fit.formatted(Json.write(data))).changes())
                .containsExactly(
                        "data.test.y differs in 1 of its 60000 numbers (number 5 was " + old + " and is now 2.0)");
        assertThat(job.amend(fit.formatted("[1, 2], t: [0, 1]")).changes())
                .containsExactly(
                        "data.test.y had 60000 numbers and now has 2", "data.test.t was absent and is now 2 numbers");
    }

    private static Map<String, double[]> lists(ManualJob job, int number) {
        String detail = job.service()
                .get("/jobs/" + job.id() + "/evaluations/" + number)
                .body();
        return Json.MAPPER
                .readValue(detail, EvaluationDetail.class)
                .evaluation()
                .listsOrNone();
    }
}
