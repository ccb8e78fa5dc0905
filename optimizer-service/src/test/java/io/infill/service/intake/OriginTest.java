package io.infill.service.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.ImportReport;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OriginTest {
    private static final String LEVELS =
            "fidelity: {name: mesh, levels: [{value: coarse, cost: 1}, {value: fine, cost: 10}]}";

    private static ManualJob told(String keys, String outputs) {
        ManualJob job = ManualJob.of(keys);
        job.ask(1);
        assertThat(job.tell(1, outputs).status()).isEqualTo(200);
        return job;
    }

    /** But for the numbers and the source. */
    private static void assertCopies(ManualJob job, String keys) {
        UnaryOperator<String> bare = table -> table.replaceAll("(?m)^\\d+,(\\w+,\\w+),\\w+", "$1");
        ManualJob copy = new ManualJob(
                job.service(),
                job.service()
                        .post("/jobs?paused=true", ManualJob.file(keys))
                        .json()
                        .get("id")
                        .asString());
        assertThat(copy.load(job.table()).skippedCount()).isZero();
        assertThat(bare.apply(copy.table())).isEqualTo(bare.apply(job.table()));
        assertThat(job.load(job.table()).imported()).isZero();
    }

    @Test
    void aResultAtAnotherDefinedValueOnlyGuidesAndShowsItsOwn() {
        ManualJob light = told("define: {load: 100}", "f: 1");
        ManualJob reusing = ManualJob.of("define: {load: 900}; reuse: [" + light.id() + "]");
        ManualJob importing = ManualJob.of("define: {load: 900}");

        assertThat(reusing.view().note()).contains("load = 100 where the job has 900");
        assertThat(importing.load(light.table()).note()).contains("--old-results keep");
        for (ManualJob heavy : List.of(reusing, importing)) {
            assertThat(heavy.front()).isEmpty();
            assertThat(heavy.rows())
                    .extracting(row -> row.status() + " " + row.role() + " " + row.defined())
                    .containsExactly("guide guides {load=100.0}");
        }
        assertCopies(importing, "define: {load: 900}");

        reusing.amend("define: {load: 100}; reuse: [" + light.id() + "]");
        assertThat(reusing.front()).containsExactly(1);
        assertThat(importing.load(light.table(), "?old_results=keep").imported())
                .isZero();
        assertThat(importing.front()).containsExactly(1);
        assertThat(importing.table()).contains("load,_input.load", ",900,100\n");
        assertCopies(importing, "define: {load: 900}");
    }

    @Test
    void aResultOfOtherSettingsOnlyGuides() {
        ManualJob first = told("settings: {a: 1, b: [2]}", "f: 1");
        assertThat(ManualJob.of("settings: {b: [2.0], a: 1}")
                        .load(first.table())
                        .partialCount())
                .isZero();
        assertThat(ManualJob.of("settings: {a: 2, b: [2]}")
                        .load(first.table())
                        .partial()
                        .get(0)
                        .reason())
                .contains("other settings");
        assertThat(ManualJob.of("name: bare").load(first.table()).partialCount())
                .isOne();
    }

    @Test
    void aResultThatWasKeptWhenTheSettingsWentStillCountsInACopy() {
        ManualJob job = told("settings: {a: 1}", "f: 1");
        job.amend("name: bare", "?old_results=keep");

        assertThat(job.statuses()).containsExactly("ok");
        assertCopies(job, "name: bare");
    }

    @Test
    void aDefinedValueThatAPersonRoundedIsStillTheJobs() {
        ManualJob job = ManualJob.of("define: {third: x / 3, load: 1000}");
        job.load("x,third,Load (N),f\n0.5,0.167,1000,1\n0.4,0.2,1000,1\n0.3,0.1,1004,1\n");
        assertThat(job.statuses()).containsExactly("ok", "guide", "guide");
    }

    @Test
    void aResultThatIsToldAtAnotherDefinedValueIsRefused() {
        ManualJob job = ManualJob.of("define: {third: x / 3, load: 100}; start: [{x: 0.5}]");
        job.ask(1);
        assertThat(job.tell(1, "f: 1, load: 900").detail()).contains("defines load as 100", "at 900");
        assertThat(job.tell(1, "f: 1, load: 100, third: 0.167").status()).isEqualTo(200);
        assertThat(job.front()).containsExactly(1);
    }

    @Test
    void anAmendmentWarnsOfADefinedValueOnlyIfAResultCountsThatRanWithAnother() {
        ManualJob job = told("define: {load: 100}", "f: 1");
        assertThat(job.amend("define: {load: 900}").remarks()).anyMatch(remark -> remark.contains("is sent load"));
        assertThat(job.amend("define: {load: 100}").remarks()).isEmpty();
        job.withdraw(1);
        assertThat(job.amend("define: {load: 500}").remarks()).noneMatch(remark -> remark.contains("is sent"));
    }

    @Test
    void infillsOwnTableMeansTheSameInCapitals() {
        String keys = "define: {load: 900}; settings: {a: 1}";
        ManualJob job = told("define: {load: 100}; settings: {a: 1}", "f: 1");
        job.amend(keys);
        job.load("x,f,load,_status,_reason,_settings\n0.1,,900,failed,it broke,\n0.2,0,5,ok,,\n0.3,0,900,ok,,other\n");
        String[] table = job.table().split("\n", 2);
        ManualJob copy = ManualJob.of(keys);
        copy.load(table[0].toUpperCase(Locale.ROOT) + "\n" + table[1]);

        assertThat(copy.statuses()).containsExactly("ok", "failed", "guide", "guide");
        assertThat(copy.table()).isEqualTo(job.table().replace("evaluated", "imported"));
    }

    @Test
    void aRowThatWaitsForTheStartDesignSaysSo() {
        ManualJob job = ManualJob.of("start: [{x: 0.5}]; constraints: [f <= start(f), g <= 1]");
        job.load("x,f,g\n0.1,1,1\n0.2,1,\n");
        assertThat(job.rows())
                .extracting(EvaluationView::reason)
                .containsExactly(
                        "It cannot be ranked until the start design has a usable result.", "It lacks the output g.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"coarse", "10"})
    void aCoarseRunNeverReachesTheFrontOfAJobWithoutLevels(String coarse) {
        ManualJob levelled = ManualJob.of(LEVELS.replace("coarse", coarse).replace("fine", "40"));
        levelled.load("x,mesh,f\n0.1," + coarse + ",0.5\n0.2,40,2\n");
        ManualJob plain = ManualJob.of("name: plain");

        assertThat(plain.load(levelled.table(), "?old_results=keep")
                        .partial()
                        .get(0)
                        .reason())
                .contains("coarse level");
        assertThat(plain.front()).containsExactly(2);
        assertCopies(plain, "name: plain");
    }

    @Test
    void reuseKeepsAFailureAndAnObjectiveThatStoodIn() {
        String keys = "objectives: [{name: cost, minimize: f + g}]";
        ManualJob first = ManualJob.of(keys);
        first.load("x,f,g,cost,_status,_reason\n0.5,1,1,,ok,\n0.6,0,0,,failed,did not converge\n0.7,,,1.5,ok,\n");
        ManualJob second = ManualJob.of(keys + "; reuse: [" + first.id() + "]");

        assertThat(second.table()).isEqualTo(first.table());
        assertThat(second.front()).containsExactly(3);
    }

    @Test
    void everyKindOfRowSurvivesExportAndImport() {
        String first =
                "variables: [{name: x, min: 0, max: 1}, {name: m, values: [p, q]}]; define: {load: 1}; settings: {a: 1}; valid: r < 1";
        ManualJob job = ManualJob.of(first);
        job.load(
                "x,m,f,g,r\n0.1,p,1,1,0\n0.2,p,2,,0\n0.9,p,3,3,0\n0.3,q,4,4,0\n0.4,p,5,5,2\n0.45,p,5,5,2\n0.1,p,7,7,0\n0.15,p,8,8,0\n");
        job.ask(2);
        job.tell(9, "f: 9, g: 9, r: 0, x: 0.25, m: p");
        job.post("/tell", "{number: 10, failure: it broke}");
        job.withdraw(6);
        job.withdraw(8);
        String second =
                first.replace("max: 1", "max: 0.5").replace("p, q", "p, z").replace(": 1}", ": 2}")
                        + "; objectives: [{minimize: f}, {minimize: g}]";
        job.amend(second, "?old_results=keep");

        assertThat(job.statuses())
                .containsExactly(
                        "ok",
                        "partial",
                        "ok",
                        "partial",
                        "failed",
                        "withdrawn",
                        "withdrawn",
                        "withdrawn",
                        "ok",
                        "failed");
        assertThat(job.table()).contains("2,partial,false,imported,0.2,p,2,,");
        assertCopies(job, second);
    }

    @Test
    void aDifferentResultIsNeverTakenForAKnownOne() {
        String keys = "objectives: [{name: mass, minimize: 2 * x}]; constraints: [stress <= 250]";
        ManualJob noisy = ManualJob.of(keys + "; noisy: true");
        noisy.load("x,stress\n0.5,240\n");
        assertThat(noisy.load("x,stress\n0.5,290\n").imported()).isOne();

        ManualJob job = ManualJob.of(keys);
        assertThat(job.load("x,stress\n0.5,240\n0.5,290\n0.5,240\n").note()).contains("stored as withdrawn: design 2");
        assertThat(job.statuses()).containsExactly("ok", "withdrawn");
        assertThat(job.view().message()).contains("Design 2 repeats");
        job.withdraw(1);
        assertThat(job.statuses()).containsExactly("withdrawn", "ok");
        assertThat(job.front()).isEmpty();
    }

    @Test
    void aDesignHasOneResultHoweverTheSecondCame() {
        String keys = "start: [{x: 0.5}]; objectives: [{name: gain, minimize: f - start(f)}]";
        ManualJob job = ManualJob.of(keys);
        job.ask(1);
        job.load("x,f\n0.5,10\n");
        job.tell(1, "f: 12");
        assertThat(job.statuses()).containsExactly("withdrawn", "ok");
        assertThat(job.rows().get(1).objectives()).containsEntry("gain", 0.0);
        assertThat(job.tell(1, "f: 12").json().get("number").asInt()).isOne();
        await().until(() -> job.select("role = 'counts'").equals(List.of(2))
                && job.select("violation = 0").equals(List.of(2)));

        ManualJob noisy = ManualJob.of("noisy: true");
        noisy.load("x,f\n0.5,1\n0.5,2\n");
        assertThat(noisy.amend("noisy: false").counting()).isOne();
    }

    @Test
    void aNoisyJobTakesTheRepeatsThatAnotherCouldNot() {
        ManualJob job = ManualJob.of("name: a");
        job.load("x,f\n0.5,1\n0.5,2\n");
        ManualJob importing = ManualJob.of("noisy: true");
        importing.load(job.table());
        assertThat(List.of(importing, ManualJob.of("noisy: true; reuse: [" + job.id() + "]")))
                .allSatisfy(noisy -> assertThat(noisy.statuses()).containsExactly("ok", "ok"));
    }

    @Test
    void aNoisyJobsStartValuesDoNotDependOnWhichRunEndsFirst() {
        String keys = "noisy: true; start: [{x: 0.5}, {x: 0.5}]; objectives: [{name: gain, minimize: f - start(f)}]";
        ManualJob job = ManualJob.of(keys);
        job.tell(2, "f: 12");
        job.tell(1, "f: 10");
        assertThat(job.rows()).extracting(row -> row.objectives().get("gain")).containsExactly(0.0, 2.0);
        assertCopies(job, keys);
    }

    @Test
    void aDesignThatIsAskedForAgainRunsWithWhatIsShownThen() {
        ManualJob job = ManualJob.of("define: {load: 1}");
        job.ask(2);
        job.amend("define: {load: 2}");
        assertThat(job.ask(1).at("/0/defined/load").asInt()).isEqualTo(2);
        job.tell(1, "f: 1");
        job.tell(2, "f: 2");
        assertThat(job.table()).contains("manual,,,2,\n", "manual,,,2,1\n");
    }

    @Test
    void aCorrectionIsRefusedTheSecondTimeEvenAfterAnAmendment() {
        ManualJob job = told("name: a", "f: 9");
        job.withdraw(1);
        job.tell(1, "f: 1");
        job.amend("variables: [{name: x, min: 0, max: 1}, {name: w, min: 0, max: 9, was: 4}]");
        assertThat(job.tell(1, "f: 2").status()).isEqualTo(409);
    }

    @Test
    void sqlTakesNoRowOutsideTheBoundsForFeasible() {
        ManualJob job = ManualJob.of("name: a");
        job.load("x,f\n0.1,1\n0.9,0\n7,0\n");
        assertThat(job.select("violation = 0")).containsExactly(1, 2);
        job.amend("variables: [{name: x, min: 0, max: 0.5}]");
        await().until(() -> job.select("violation = 0").equals(List.of(1))
                && job.select("role = 'guides'").equals(List.of(2, 3)));
    }

    @Test
    void roundingIsForgivenEverywhereAndAnUnusedVariableMayHoldAnything() {
        ManualJob job = ManualJob.of(
                "variables: [{name: t, min: 0.1, max: 0.3}, {name: r, values: [0.3, 1.2]}, {name: n, type: integer, min: 1, max: 5, when: r < 1}]");
        ImportReport report = job.load(
                "t,r,n,f\n0.30000000000000004,0.3,2,1\n0.3,0.30000000000000004,3.0000000000000004,2\n0.1,1.2,,3\n0.2,1.2,nan,4\n0.3,1.2,99,4\n0.2,0.3,nan,5\n");
        assertThat(job.rows()).hasSize(5).allMatch(EvaluationView::feasible);
        assertThat(report.skipped()).extracting(ImportReport.Skipped::line).containsExactly(7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "number,f,x,state~0,5.0,0.1,COMPLETE~1,3.0,0.5,COMPLETE~2,0.2,0.9,PRUNED~3,,0.7,FAIL~4,,0.6,RUNNING",
                ",number,value,datetime_start,duration,params_x,user_attrs_g,state~0,0,5.0,2026-01-01 10:00:00,0 days 00:00:01,0.1,1,COMPLETE~1,1,3.0,,,0.5,1,COMPLETE~2,2,0.2,,,0.9,,PRUNED~3,3,,,,0.7,,FAIL",
                "trial_index,arm_name,trial_status,generation_node,f,x~0,0_0,COMPLETED,Sobol,5,0.1~1,1_0,COMPLETED,MBM,3,0.5~2,2_0,EARLY_STOPPED,MBM,0.2,0.9~3,3_0,FAILED,MBM,,0.7~4,4_0,ABANDONED,MBM,0,0.2"
            })
    void onlyTrialsThatRanToTheirEndCount(String table) {
        ManualJob job = ManualJob.of("name: a");
        assertThat(job.load(table.replace('~', '\n')).skipped().get(0).reason())
                .containsPattern("PRUNED|EARLY_STOPPED");
        assertThat(job.statuses()).containsExactly("ok", "ok", "failed");
        assertThat(job.front()).containsExactly(2);
        assertThat(job.rows().get(0).outputs().keySet()).isSubsetOf("f", "g");
    }

    @Test
    void severalValuesOfOptunaAreTakenInOrderAndAnUnknownParameterIsRefused() {
        ManualJob job = ManualJob.of("objectives: [{minimize: f}, {name: lift, maximize: a * b}]");
        assertThat(job.load("number,values_0,values_1,params_x,state\n0,1,2,0.5,COMPLETE\n")
                        .note())
                .contains("values_0, values_1, in the job's order");
        assertThat(job.rows().get(0).objectives()).isEqualTo(Map.of("f", 1.0, "lift", 2.0));
        assertThat(job.post("/import", "values_f,values_lift,params_x,params_y,state\n1,2,0.5,3,COMPLETE\n")
                        .detail())
                .contains("'params_y'");
        assertThat(job.post("/import", "value,params_x,state\n1,0.5,COMPLETE\n").detail())
                .contains("objectives are value, but the job has 2");
        assertThat(job.load("values_0,values_1,params_x,system_attrs_constraints,state\n1,2,0.6,\"(3,)\",COMPLETE\n")
                        .note())
                .contains("Optuna's constraints", "were not read");
    }

    @Test
    void anImportSparesTheSimulationOfADesignThatWaits() {
        ManualJob job = ManualJob.of("evaluator: " + TestService.newEvaluator() + "; start: [{x: 0.5}, {x: 0.25}]");
        job.load("x,f\n0.5,1\n");
        assertThat(job.view().counts().queued()).isOne();
    }
}
