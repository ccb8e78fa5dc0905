package io.infill.service.web.rest;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.ImportReport;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ExperimentRoutesTest {
    private static TestService.Reply call(ManualJob job, String method, String route, String body) {
        return job.service().call(method, "/api/dashboard/jobs/" + job.id() + route, body, TestService.TOKEN);
    }

    @Test
    void lookingProposesNothingAndEachCaseHasItsValuesAndOutputs() {
        ManualJob job = ManualJob.of(
                "cases: {low: {speed: 1, fluid: oil}, high: {speed: 2, fluid: air}}; objectives: [{name: f, minimize: high.drop}]");
        assertThat(call(job, "GET", "/experiments", "").json().get("waiting")).isEmpty();
        job.ask(2);
        JsonNode experiments = call(job, "GET", "/experiments", "").json();
        assertThat(experiments.get("outputs").findValuesAsString("name")).containsExactly("low.drop", "high.drop");
        assertThat(experiments.get("waiting")).hasSize(2);
        assertThat(experiments.at("/waiting/0/defined").toString())
                .contains("\"high.speed\":\"2\"", "\"low.fluid\":\"oil\"");
    }

    @Test
    void aCorrectionWithASlipWithdrawsNothingAndARepeatedOneAddsNothing() {
        ManualJob job = ManualJob.of("name: corrected");
        job.ask(1);
        job.tell(1, "f: 10");
        assertThat(call(job, "POST", "/correct", "{number: 1, outputs: {g: 1}}").status())
                .isEqualTo(400);
        assertThat(job.statuses()).containsExactly("ok");
        for (int i = 0; i < 2; i++) {
            assertThat(call(job, "POST", "/correct", "{number: 1, outputs: {f: 1}}")
                            .json()
                            .get("number")
                            .asInt())
                    .isEqualTo(2);
        }
        assertThat(job.statuses()).containsExactly("withdrawn", "ok");
    }

    @Test
    void aCorrectionDoesNotMakeAnOldExperimentCount() {
        ManualJob job = ManualJob.of("define: {load: 900}");
        job.load("x,load,f\n0.5,100,1\n");
        assertThat(call(job, "POST", "/correct", "{number: 1, outputs: {f: 2}}").detail())
                .contains("another experiment");
    }

    @Test
    void aDryRunOfAnImportStoresNothingAndSaysWhatTheImportThenDoes() {
        ManualJob job = ManualJob.of("name: previewed");
        job.load("x,f\n0.1,1\n");
        String table = "x;f\n0,1;1\n0,1;2\n0,2;2,5\n;3\n7;4\n";
        ImportReport preview = job.load(table, "?dry_run=true");
        assertThat(job.rows()).hasSize(1);
        assertThat(preview.preview())
                .extracting(ImportReport.Row::role)
                .containsExactly("withdrawn", "counts", "guides");
        assertThat(preview.preview()).extracting(ImportReport.Row::values).contains(Map.of("x", "0.2", "f", "2.5"));
        assertThat(job.load(table))
                .usingRecursiveComparison()
                .ignoringFields("note", "preview")
                .isEqualTo(preview);
        assertThat(job.statuses()).hasSize(4).element(1).isEqualTo("withdrawn");
    }

    @Test
    void aFilledInListAnswersItsDesignsAndAddsItsOtherRows() {
        ManualJob job = ManualJob.of("define: {twice: 2 * x}");
        double x = job.ask(2).get(0).get("variables").get("x").asDouble();
        String table = "_design,x,twice,f\n1," + x + "," + 2 * x + ",5\n,0.123,0.246,6\n";

        ImportReport report = job.load(table, "?answer=true");

        assertThat(List.of(report.imported(), report.alreadyKnown())).containsExactly(2, 0);
        assertThat(job.rows())
                .map(row -> row.number() + " " + row.source() + " " + row.outputs())
                .containsExactly("1 evaluated {f=5.0}", "3 imported {f=6.0}");
        assertThat(job.load(table, "?answer=true").alreadyKnown()).isEqualTo(2);
    }
}
