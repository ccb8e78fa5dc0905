package io.infill.service.amendment;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.AmendmentReport;
import io.infill.job.rest.Json;
import io.infill.job.rest.SimulatorView;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Success;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ChangedQuestionTest {
    private static final String START = "start: [{x: 0.5}]; constraints: [g <= start(g)]";
    private static final String RIBS =
            "variables: [{name: skin, values: [plain, ribbed]}, {name: ribs, type: integer, min: 2, max: 9, when: 'skin == \"ribbed\"'}]";

    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    private static String levels(int fineCost) {
        return "fidelity: {name: mesh, levels: [{value: coarse, cost: 1}, {value: fine, cost: " + fineCost + "}]}";
    }

    private static void answer(ManualJob job, int most) {
        JsonNode asked = job.ask(1);
        for (int told = 0; told < most && !asked.isEmpty(); told++) {
            job.tell(
                    asked.at("/0/number").asInt(),
                    "f: " + Math.pow(asked.at("/0/variables/x").asDouble() - 0.3, 2));
            asked = told + 1 < most ? job.ask(1) : asked;
        }
    }

    @Test
    void anAmendmentDoesNotSayThatACoarseRunCounts() {
        String levels = "fidelity: {name: mesh, levels: [{value: coarse, cost: 1}, {value: fine, cost: 10}]}";
        ManualJob job = ManualJob.of(levels);
        job.load("x,mesh,f\n0.1,coarse,9\n0.2,fine,2\n");

        var report = job.amend(levels + "; constraints: [f <= 5]");

        assertThat(report.counting()).isOne();
        assertThat(report.remarks()).singleElement().asString().startsWith("1 ran at a coarse level");
    }

    @Test
    void rowsAreCountedWithTheStartsValues() {
        ManualJob job = ManualJob.of(START);
        job.ask(1);
        job.tell(1, "f: 5, g: 10");
        job.load("x,f,g\n0.1,1,9\n0.2,2,8\n");
        assertThat(job.amend(START + "; name: renamed").counting()).isEqualTo(3);
    }

    @Test
    void otherSettingsNeedAWordWhileTheFirstRunsAreOut() {
        String keys = "evaluator: " + evaluator
                + "; algorithm: random; batch: 2; budget: 2; define: {load: 1}; settings: {a: 1}";
        ManualJob job = ManualJob.of(keys);
        service.awaitJob(job.id(), view -> view.counts().queued() == 2);
        job.amend(keys.replace(": 1}", ": 2}"));
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            Task first = worker.take();
            assertThat(first.getSettingsJson() + first.getInputs(1).getInteger())
                    .isEqualTo("{\"a\":2}2");
            assertThat(job.put(keys.replace(": 1}", ": 3}"), "").status()).isEqualTo(409);
            job.amend(keys.replace(": 1}", ": 3}"), "?old_results=withdraw");
            worker.deliver(first, result(1));
            worker.running(task -> result(2));
            assertThat(service.awaitEnd(job.id()).counts().cost()).isEqualTo(2);
        }
        assertThat(job.statuses()).containsExactly("withdrawn", "ok", "ok");
        assertThat(job.table().lines()).hasSize(4);
    }

    private static Result.Builder result(double f) {
        return Result.newBuilder()
                .setSuccess(Success.newBuilder()
                        .addOutputs(Output.newBuilder().setName("f").setValue(f)));
    }

    @Test
    void aChoiceForTheOldResultsIsCarriedOutOrSaidToBeUnused() {
        ManualJob job = ManualJob.of("name: a");
        job.load("x,f,_version\n0.1,1,v1\n0.2,2,v2\n0.3,3,\n");
        assertThat(job.amend("name: b", "?old_results=withdraw").remarks())
                .anyMatch(remark -> remark.contains("was not used"));
        assertThat(job.amend("evaluator_version: v2", "?old_results=withdraw").counting())
                .isOne();
        assertThat(job.statuses()).containsExactly("withdrawn", "ok", "withdrawn");
    }

    @Test
    void anUnusedVariableIsNeitherCheckedNorLimited() {
        ManualJob job = ManualJob.of(RIBS);
        job.load("skin,ribs,f\nplain,,1\nribbed,5,7\n");
        assertThat(job.amend(RIBS.replace("min: 2", "min: 3") + "; constraints: [ribs >= 4]")
                        .counting())
                .isEqualTo(2);
        assertThat(job.front()).containsExactly(1);
        assertThat(job.view().note()).isNull();

        job.amend(RIBS + "; objectives: [{name: mass, minimize: f + ribs}]");
        assertThat(job.view().note()).contains("objective mass reads ribs, which counts as 2");
    }

    @Test
    void aConstraintOnAnUnusedVariableRulesOutNoDesign() {
        ManualJob job = ManualJob.of(
                "budget: 20; constraints: [rib != skin]; variables: [{name: ribs, values: [none, some]},"
                        + " {name: rib, values: [2, 5, 10], when: 'ribs == \"some\"'}, {name: skin, values: [2, 10, 15]}]");
        assertThat(job.ask(20))
                .hasSize(10)
                .anyMatch(design ->
                        design.get("variables").toString().equals("{\"ribs\":\"none\",\"rib\":2,\"skin\":2}"));
    }

    @Test
    void anObjectiveThatStoodInOutlastsANewFirstLabel() {
        String keys =
                "variables: [{name: m, values: [p, q]}]; objectives: [{name: cost, minimize: 'if(m == \"p\", f, 2 * f)'}]";
        ManualJob job = ManualJob.of(keys);
        job.load("m,cost\np,1\nq,2\n");
        assertThat(job.amend(keys.replace("[p, q]", "[new, p, q]")).counting()).isEqualTo(2);
        assertThat(job.amend(keys.replace("[p, q]", "[new, p, q]").replace("\"p\"", "\"new\""))
                        .counting())
                .isZero();
    }

    @Test
    void coarseRunsKeepTheirCostWhenTheLevelsAreDropped() {
        ManualJob job = ManualJob.of("budget: 5; " + levels(10));
        answer(job, 9);
        double cost = job.view().counts().cost();
        job.amend("budget: 5; variables: [{name: x, min: 0, max: 1}, {name: mesh, value: fine}]");

        assertThat(job.view().counts().cost()).isEqualTo(cost).isLessThan(4);
        assertThat(job.ask(9)).hasSize((int) (5 - cost));
    }

    @Test
    void cheaperLevelsLetAFinishedJobGoOn() {
        ManualJob job = ManualJob.of("budget: 9; " + levels(4));
        answer(job, 100);
        service.awaitEnd(job.id());
        assertThat(job.amend("budget: 9; " + levels(400)).job().state()).isEqualTo("running");
        assertThat(job.ask(1)).hasSize(1);
    }

    @Test
    @Timeout(100)
    void askAnswersWithWhatThereIs() {
        assertThat(ManualJob.of(START).ask(3)).hasSize(1);
        assertThat(ManualJob.of("variables: [{name: x, type: integer, min: 1, max: 9}]; constraints: [x <= 2]")
                        .ask(3))
                .hasSize(2);
        for (int round = 0; round < 8; round++) {
            ManualJob job = ManualJob.of("name: a");
            job.ask(1);
            CompletableFuture<JsonNode> three = CompletableFuture.supplyAsync(() -> job.ask(3));
            assertThat(job.ask(2)).hasSize(2);
            assertThat(three.join()).hasSize(3);
        }
    }

    @Test
    void askHandsOutNoDesignThatIsRuledOut() {
        ManualJob job = ManualJob.of("batch: 3");
        job.ask(3);
        job.amend("batch: 3; variables: [{name: x, min: 5, max: 6}]");
        assertThat(job.ask(3))
                .hasSize(3)
                .allMatch(design -> design.at("/variables/x").asDouble() >= 5);
    }

    @Test
    void aCancelledJobIsNotSaidToGetABudget() {
        ManualJob job = ManualJob.of("name: a");
        job.post("/cancel", "");
        AmendmentReport report = job.amend("name: a; budget: 50");
        assertThat(report.changes()).isEmpty();
        assertThat(report.remarks()).containsExactly("The job is cancelled, so its budget stays at 10.");
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 400})
    void theEndOfALongFormulaIsShownIfThatIsWhatChanged(int terms) {
        String keys = "objectives: [{name: cost, minimize: " + "1.5 * f + ".repeat(terms) + "77}]";
        assertThat(ManualJob.of(keys).amend(keys.replace("77", "88")).changes().get(0))
                .contains("77'", "88'");
    }

    @Test
    void anAmendmentCanDemandThatNobodyElseCameFirst() {
        ManualJob job = ManualJob.of("name: a");
        String tag = service.get("/jobs/" + job.id() + "/spec")
                .headers()
                .firstValue("ETag")
                .orElseThrow();
        assertThat(job.put("name: b", "", "If-Match", tag).status()).isEqualTo(200);
        assertThat(job.put("name: b", "", "If-Match", tag).status())
                .as("a repeat")
                .isEqualTo(200);
        assertThat(job.put("name: c", "", "If-Match", tag).status()).isEqualTo(412);
        assertThat(job.view().name()).isEqualTo("b");
    }

    @Test
    void aRefusedFileLeavesTheOldSimulatorsResultsAsTheyWere() {
        ManualJob job = ManualJob.of("name: a");
        job.load("x,f,_version\n0.1,1,old\n");
        Function<String, TestService.Reply> run = keys -> service.call(
                "PUT",
                "/api/v1/jobs/" + job.id() + "/simulator?old_results=withdraw",
                Json.write(new SimulatorView.Request(
                        new SimulatorView("new", Map.of(), List.of()), ManualJob.file(keys), false)),
                TestService.TOKEN);

        assertThat(run.apply("variables: [{name: y, min: 0, max: 1}]").detail()).contains("'x' is gone");
        assertThat(job.front()).containsExactly(1);
        assertThat(run.apply("name: b").body()).contains("Withdrew 1 result");
        assertThat(job.view().name() + job.front()).isEqualTo("b[]");
    }
}
