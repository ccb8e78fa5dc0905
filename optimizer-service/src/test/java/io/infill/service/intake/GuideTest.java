package io.infill.service.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.job.rest.AmendmentReport;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.ImportReport;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.job.rest.SimulatorView;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.RecordingMethod;
import io.infill.service.testing.TestService;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What reaches the models of the rows that only guide. */
class GuideTest {
    private static final String GUIDE = "?old_results=guide";
    private static final String X = "variables: [{name: x, min: 0, max: 1}";

    private final String key = TestService.newEvaluator();
    private final String recorded = "algorithm: {name: recording, key: " + key + "}; ";

    private void assertTold(String... expected) {
        await().pollInterval(Duration.ofMillis(20))
                .untilAsserted(() -> assertThat(RecordingMethod.told(key).partial())
                        .map(row -> "#" + row.number() + " source " + row.source() + " at " + row.design()
                                + Arrays.toString(row.pinned()))
                        .containsExactly(expected));
    }

    @Test
    void pinningAVariableKeepsEveryRowForTheModels() {
        ManualJob job = ManualJob.of(recorded + X + ", {name: T, min: 0, max: 1}]");
        StringBuilder table = new StringBuilder("x,T,f\n");
        double[] temperatures = {0, 0.3, 0.6, 1};
        double[] results = {
            0.1, 2.056, 5.164, 11.1, 0.225, 0.981, 2.889, 7.225, 1.6, 1.156, 1.864, 4.6, 4.225, 2.581, 2.089, 3.225,
            8.1, 5.256, 3.564, 3.1
        };
        for (int row = 0; row < results.length; row++) {
            table.append(0.25 * (row / 4) + "," + temperatures[row % 4] + "," + results[row] + "\n");
        }
        job.load(table.toString());
        assertThat(job.post("/predict", "{x: 0.74, T: 0.8}")
                        .json()
                        .at("/objectives/f/mean")
                        .asDouble())
                .isCloseTo(2.4, within(0.2));

        AmendmentReport report = job.amend(recorded + X + ", {name: T, value: 0.8}]");

        assertThat(report.remarks()).anyMatch(remark -> remark.startsWith("The models learn from 20 rows"));
        await().until(() -> RecordingMethod.told(key).partial().size() == 20);
        PartialResult sixth = RecordingMethod.told(key).partial().get(5);
        assertThat(sixth.source()).isZero();
        assertThat(sixth.design()).isEqualTo(Design.of(0.25));
        assertThat(sixth.pinned()).containsExactly(new double[] {-0.5}, within(1e-12));
        assertThat(job.statuses()).containsOnly("partial");
        assertThat(job.post("/predict", "{x: 0.74}")
                        .json()
                        .at("/objectives/f/mean")
                        .asDouble())
                .isCloseTo(2.4, within(0.2));
        assertThat(job.amend(recorded + X.replace("max: 1", "max: 0.1") + ", {name: T, value: 0.8}]")
                        .remarks())
                .anyMatch(remark -> remark.contains("cannot use 8 rows") && remark.contains("4 times its range"));
    }

    @Test
    void eachKindOfRowHasItsSourceAndItsPlace() {
        ManualJob job = ManualJob.of(
                recorded + X
                        + ", {name: n, values: [1, 2, 4]}, {name: T, value: 3}, {name: skin, value: plain}]; define: {load: 100, area: x * T}");

        ImportReport report = job.load("""
                x,n,T,skin,load,area,f
                2,1,3,plain,100,6,1
                0.5,3,3,plain,100,1.5,2
                0.5,1,5,plain,100,2.5,3
                0.5,1,3,plain,120,1.5,4
                0.5,1,3,ribbed,100,1.5,5
                1,1,3,plain,120,3,6
                1,2,3,plain,100,4,7
                0.5,2,3,plain,100,2,8
                """);
        job.load("x,n,f\n0.25,8,9\n", GUIDE);

        assertThat(report.note()).contains("The models learn from 8 rows");
        assertTold(
                "#1 source 0 at [2.0, 0.0][]",
                "#2 source 0 at [0.5, 1.5][]",
                "#3 source 0 at [0.5, 0.0][2.0]",
                "#4 source 1 at [0.5, 0.0][]",
                "#5 source 2 at [0.5, 0.0][]",
                "#6 source 1 at [1.0, 0.0][]",
                "#7 source 3 at [1.0, 1.0][]",
                "#8 source 3 at [0.5, 1.0][]",
                "#9 source 4 at [0.25, 4.0][]");
        assertThat(job.front()).isEmpty();
    }

    @Test
    void theCoarseRunsOfAJobThatHasDroppedItsLevelsAreASource() {
        ManualJob job = ManualJob.of(recorded + "fidelity: {name: cells, levels: [10, 80]}");
        job.load("x,cells,f\n0,10,1\n1,80,2\n");
        job.load("x,cells,f\n0.5,10,3\n0.5,80,4\n", GUIDE);
        assertTold("#3 source 1 at [0.5, 1.0][]", "#4 source 2 at [0.5, 1.0][]");

        job.amend(recorded + X + ", {name: cells, value: 80}]");

        assertTold("#1 source 1 at [0.0][]", "#3 source 2 at [0.5][]", "#4 source 3 at [0.5][]");
    }

    @Test
    void rowsThatNoModelCanUseAreNamed() {
        String skins = X + ", {name: skin, values: [a, b%s]}]";
        ManualJob job = ManualJob.of(skins.formatted(", c"));
        job.load("x,skin,f\n0,a,1\n1,c,2\n2,a,3\n");

        assertThat(job.amend(skins.formatted("")).remarks())
                .contains(
                        "The models learn from 1 row off the front.",
                        "The models cannot use 1 row, design 2: skin is 'c', not one of a, b.");
        assertThat(job.service().get("/jobs/" + job.id() + "/advice?wait=0").body())
                .contains("cannot use 1 row, design 2");
    }

    @Test
    void aGuidingImportSurvivesExportAndCanBeWithdrawn() {
        String table = "x,f\n0.25,1\n0.75,2\n";
        ManualJob job = ManualJob.of(recorded + "name: a");
        job.load(table, GUIDE + "&study=last+month");
        assertThat(job.load(table).note()).contains("2 of those that the job had already only guide");
        assertThat(job.load("x,f\n0.25,5\n").imported()).isOne();
        ManualJob copy = ManualJob.of("name: copy");
        copy.load(job.table(), "?old_results=keep");

        assertThat(copy.statuses()).containsExactly("guide", "guide", "ok");
        assertThat(copy.table()).isEqualTo(job.table()).contains(",_study\n", ",last month\n");
        assertThat(job.front()).containsExactly(3);
        assertThat(job.view().counts().cost()).isZero();
        job.withdraw(1);
        assertTold("#2 source 1 at [0.75][]");
    }

    @Test
    void importingTheSameFileAgainChangesItsRole() {
        String table = "x,f\n0.25,1\n0.75,2\n";
        ManualJob job = ManualJob.of("name: a");
        job.load(table);

        assertThat(job.load(table + "0.5,3\n", GUIDE).note()).contains("2 of those that the job had already stay");
        job.load(table + "0.5,3\n", GUIDE);
        assertThat(job.statuses()).containsExactly("ok", "ok", "guide");
        job.load(table, GUIDE);
        assertThat(job.statuses()).containsOnly("guide");
        job.load(table, "?old_results=keep");
        assertThat(job.statuses()).containsExactly("ok", "ok", "guide");
    }

    @Test
    void anAmendmentLetsResultsGuideUntilTheJobReturnsToTheirInput() {
        String file = "budget: 2; start: [{x: 0}, {x: 1}]; define: {load: %s * (1 + x)}; settings: {speed: %<s}";
        ManualJob job = ManualJob.of(file.formatted(100));
        job.load("x,f\n0.5,3\n");
        job.tell(1, "f: 1");
        job.tell(2, "f: 2");
        job.service().awaitEnd(job.id());

        AmendmentReport report = job.amend(file.formatted(120), GUIDE);

        assertThat(report.counting()).isZero();
        assertThat(report.remarks())
                .anyMatch(remark -> remark.contains("2 runs of an earlier simulation cost no budget"));
        assertThat(report.job().counts()).isEqualTo(new JobView.Counts(0, 0, 0, 2, 1, 0, 3, 0, 2, 0));
        assertThat(job.load("x,f\n0.5,3\n").imported()).isZero();
        assertThat(job.ask(2).findValuesAsString("x")).map(Double::valueOf).containsExactly(0.0, 1.0);
        job.tell(4, "f: 4");
        assertThat(job.statuses()).containsExactly("guide", "guide", "guide", "ok");

        job.amend(file.formatted(100), GUIDE);
        job.tell(5, "f: 5");
        assertThat(job.statuses()).containsExactly("ok", "ok", "ok", "guide", "guide");
        job.amend(file.formatted(130), "?old_results=keep");
        assertThat(job.statuses()).containsExactly("ok", "ok", "ok", "guide", "guide");
    }

    @Test
    void anotherJobIsCopiedOnceAndMayThenBeDeleted() {
        ManualJob old = ManualJob.of(X + ", {name: T, min: 0, max: 9}, {name: paint, value: red}]");
        old.load("x,T,f,status\n0.5,4,1,COMPLETE\n1,1,,FAILED\n");
        String guide = recorded + "guide: [" + old.id() + "]; ";
        assertThat(old.service()
                        .post("/jobs", ManualJob.file(guide + "name: a"))
                        .detail())
                .contains("depend on 'T'");
        assertThat(old.service()
                        .post("/jobs", ManualJob.file(guide + X + ", {name: y, min: 0, max: 1}]"))
                        .detail())
                .contains("no variable 'y'", "was: VALUE");
        assertThat(old.service()
                        .post("/jobs", ManualJob.file(guide + "reuse: [" + old.id() + "]"))
                        .detail())
                .contains("list it once");

        ManualJob job = ManualJob.of(guide + X + ", {name: y, min: 0, max: 1, was: 0.25}, {name: T, value: 3}]");
        old.post("/cancel", "");
        assertThat(old.service()
                        .call("DELETE", "/api/v1/jobs/" + old.id(), "", TestService.TOKEN)
                        .status())
                .isEqualTo(204);

        assertTold("#1 source 1 at [0.5, 0.25][1.0]");
        assertThat(job.view().note())
                .contains("Copied 1 evaluations of job " + old.id(), "Left out 1", "predictions alone");
        assertThat(job.statuses()).containsExactly("guide");
        assertThat(job.put("guide: [999]", "").detail()).contains("Only a new job");
    }

    @Test
    void resultsOfAnotherVersionGuideUntilItIsBack() {
        String file = "evaluator_version: %s";
        ManualJob job = ManualJob.of(file.formatted("a"));
        job.load("_number,_status,x,f,_version\n1,ok,0,1,a\n2,ok,1,2,b\n");

        job.amend(file.formatted("b"), GUIDE);
        assertThat(job.statuses()).containsExactly("guide", "ok");
        assertThat(job.view().versions()).containsOnlyKeys("b");

        assertThat(job.service()
                        .call(
                                "PUT",
                                "/api/v1/jobs/" + job.id() + "/simulator" + GUIDE,
                                Json.write(new SimulatorView.Request(
                                        new SimulatorView("a", Map.of(), List.of()), null, false)),
                                TestService.TOKEN)
                        .body())
                .contains("guided by its 1 result", "back at the version that gave 1 result");
        assertThat(job.statuses()).containsExactly("ok", "guide");
    }

    @Test
    void standardErrorsAreCheckedStoredAndPassedOn() {
        ManualJob job = ManualJob.of(recorded + "start: [{x: 0}]");
        assertThat(job.tell(1, "f: 1, _sd.f: -1").detail()).contains("'_sd.f' is -1");
        assertThat(job.tell(1, "f: 1, _sd.g: 1").detail()).contains("not among the result's outputs");
        job.tell(1, "f: 1, _sd: {f: 0.5}");
        assertThat(job.load("x,f,_sd.f\n0.5,2,0.25\n0.6,3,big\n0.7,4,\n2,5,0.125\n")
                        .note())
                .contains("in 1 of the rows. In line 3, '_sd.f' is no number");

        assertTold("#5 source 0 at [2.0][]");
        assertThat(RecordingMethod.told(key).partial().get(0).errors()).containsExactly(0.125);
        assertThat(RecordingMethod.told(key).observations())
                .map(row -> Arrays.toString(((Observation.Success) row).errors()))
                .containsExactly("[0.5]", "[0.25]", "[]", "[]");
        assertThat(job.post("/predict", "{x: 0.3}").json().get("outputs").propertyNames())
                .containsExactly("f");
        assertThat(job.service().get("/jobs/" + job.id() + "/advice?wait=0").body())
                .contains("standard error of design 3", "add 'noisy: true'");
        ManualJob copy = ManualJob.of("name: copy");
        copy.load(job.table());
        assertThat(job.table().lines().findFirst().orElseThrow()).endsWith(",_version,_sd.f");
        assertThat(copy.rows())
                .map(EvaluationView::outputs)
                .isEqualTo(job.rows().stream().map(EvaluationView::outputs).toList());
    }

    @Test
    void everyRepeatReachesTheModelsAndAnEstimatedFrontGivesNoErrors() {
        ManualJob job = ManualJob.of(recorded + "noisy: true");
        job.load("x,f,_sd.f\n0.1,1,0.5\n0.1,1,0.5\n0.1,1.1,0.5\n0.7,3,0.5\n");
        ManualJob copy = ManualJob.of("noisy: true");
        String front = job.service().csv(job.id(), "front");
        copy.load(front);

        await().until(() -> RecordingMethod.told(key).observations().size() == 4);
        assertThat(front).containsOnlyOnce("_sd.f");
        assertThat(copy.rows().get(0).outputs()).containsOnlyKeys("f");
    }
}
