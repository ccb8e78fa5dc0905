package io.infill.service.intake;

import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Offer;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class IntakeTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    private String paused(String job) {
        return service.post("/jobs?paused=true", job).json().get("id").asString();
    }

    private String finish(String job) {
        try (ScriptedWorker worker = ScriptedWorker.join(service, "=worker", evaluator, 4)) {
            worker.running(task -> task.getNumber() == 3
                    ? ScriptedWorker.failure("-1 cells, \"folded\"")
                    : ScriptedWorker.solve(task).setSeconds(0.1));
            return service.awaitEnd(service.submit(job)).id();
        }
    }

    @Test
    void ownTableImportsExactlyAndOnlyOnce() {
        String job = job(evaluator, "budget: 10; algorithm: random").replace("minimize: f2", "maximize: f2 / 3");
        String table = service.csv(finish(job), "evaluations");
        String id = paused(job);

        assertThat(service.post("/jobs/" + id + "/import", table)
                        .json()
                        .get("imported")
                        .asInt())
                .isEqualTo(10);
        assertThat(service.post("/jobs/" + id + "/import", table)
                        .json()
                        .get("already_known")
                        .asInt())
                .isEqualTo(10);
        assertThat(service.csv(id, "evaluations")).isEqualTo(table.replace(",evaluated,", ",imported,"));
        assertThat(table).contains("_output.f2", ",'=worker,", "\"'-1 cells");
    }

    @Test
    void importedDesignsCostNoBudgetAndCanBeOnTheFront() {
        String id = paused(job(evaluator, "budget: 5; algorithm: random"));
        JsonNode report = service.post("/jobs/" + id + "/import", "x1,x2,f1,f2\n0.5,0.5,-1,-1\n7,0,1,1\n")
                .json();
        assertThat(report.at("/partial/0/line").asInt()).isEqualTo(3);
        assertThat(service.post("/jobs/" + id + "/import", "x1;x2;f1;f2\n0,1;0,1;1;1\n0.2;0;1;1\n")
                        .status())
                .isEqualTo(400);

        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4)) {
            worker.running(ScriptedWorker::solve);
            service.post("/jobs/" + id + "/resume", "");
            assertThat(service.awaitEnd(id).counts()).isEqualTo(new JobView.Counts(5, 0, 0, 0, 2, 0, 1));
        }
        assertThat(service.csv(id, "front").lines().skip(1)).containsExactly("1,ok,true,imported,0.5,0.5,-1,-1,,,,");
    }

    @Test
    void reuseRescoresOldEvaluationsAndSimulatesNoneAgain() {
        String first = finish(job(evaluator, "budget: 10; algorithm: random; seed: 1"));
        String again = finish(job(evaluator, "budget: 5; algorithm: random; seed: 1; reuse: [" + first + "]"));
        assertThat(service.designs(again)).hasSize(15).doesNotHaveDuplicates().containsAll(service.designs(first));

        String narrower = paused(job(evaluator, "budget: 30; reuse: [" + first + "]")
                .replace("max: 1", "max: 0.7")
                .replace("minimize: f2", "minimize: f1 + f2"));
        long inside = service.evaluations(first).stream()
                .filter(row -> row.variables().values().stream().allMatch(x -> x.asDouble() <= 0.7))
                .count();
        assertThat(service.show(narrower).note())
                .contains("Reused 10", (10 - inside) + " stay off the front", "not a number from 0 to 0.7");
        assertThat(service.evaluations(narrower))
                .filteredOn(EvaluationView::feasible)
                .isNotEmpty()
                .allMatch(row -> row.objectives().get("f2")
                        == row.outputs().get("f1") + row.outputs().get("f2"));
    }

    @Test
    void reuseNeedsTheSameSettingsAndVersion() {
        String first = finish(job(evaluator, "budget: 4; algorithm: random; settings: {mesh: 1}"));
        String rest = "budget: 4; algorithm: random; batch: 2; reuse: [" + first + "]; settings: ";
        assertThat(service.post("/jobs", job(evaluator, rest + "{mesh: 2}")).detail())
                .contains("settings.mesh was '1' and is now '2'");

        String waiting = service.submit(job(evaluator, rest + "{mesh: 1.0}"));
        Hello.Builder newer = ScriptedWorker.hello("new", evaluator, 1)
                .setOffers(0, Offer.newBuilder().setEvaluator(evaluator).setVersion("2"));
        try (ScriptedWorker worker = new ScriptedWorker(service, TestService.WORKER_TOKEN, newer)) {
            assertThat(service.awaitJob(waiting, job -> job.counts().queued() > 0)
                            .message())
                    .contains("in version '1'");
            assertThat(service.post("/jobs", job(evaluator, rest + "{mesh: 1}")).detail())
                    .contains("version '1'", "offer '2'");
            assertThat(worker.tasks).isEmpty();
        }
    }

    @Test
    void startingDesignsComeFirst() {
        String id = finish(job(evaluator, "budget: 4; algorithm: random; start: [{x1: 0.25, x2: 1}]"));

        assertThat(service.designs(id)).hasSize(4).startsWith("{\"x1\":0.25,\"x2\":1}");
    }

    @Test
    void manualJobRunsOnAskAndTell() {
        String id = service.submit(job("manual", "budget: 20"));
        String route = "/jobs/" + id;
        JsonNode asked = service.post(route + "/ask?count=3", "").json();
        assertThat(asked)
                .hasSize(3)
                .isEqualTo(service.post(route + "/ask?count=3", "").json());

        assertThat(service.post(route + "/tell", "{number: 1, outputs: {f1: 1}}")
                        .detail())
                .contains("Missing output f2");
        assertThat(service.post(route + "/tell", "{number: 1, outputs: {f1: 1, f2: 2}}")
                        .status())
                .isEqualTo(200);
        assertThat(service.post(route + "/tell", "{number: 1, outputs: {f1: 1, f2: 2}}")
                        .status())
                .as("a repeat")
                .isEqualTo(200);
        assertThat(service.post(route + "/tell", "{number: 1, outputs: {f1: 1, f2: 3}}")
                        .status())
                .isEqualTo(409);
        service.post(route + "/tell", "{number: 2, failure: the sample cracked}");

        assertThat(service.show(id).counts()).isEqualTo(new JobView.Counts(1, 1, 0, 1, 0, 0, 0));
        assertThat(service.post(route + "/ask?count=2", "").json().findValuesAsString("number"))
                .containsExactly("3", "4");
    }
}
