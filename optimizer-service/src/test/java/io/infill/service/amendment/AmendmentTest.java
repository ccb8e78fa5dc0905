package io.infill.service.amendment;

import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.infill.job.rest.AmendmentReport;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.job.rest.RerunReport;
import io.infill.proto.v1.Hello;
import io.infill.proto.v1.Offer;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmendmentTest {
    private static final String TABLE = "x1,x2,f1,f2,stress\n0.1,0,1,4,10\n0.5,0,2,2,30\n0.9,0,4,1,\n";

    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    private TestService.Reply put(String id, String query, String file) {
        return service.call("PUT", "/api/v1/jobs/" + id + "/spec" + query, file, TestService.TOKEN);
    }

    private AmendmentReport amend(String id, String file) {
        TestService.Reply reply = put(id, "", file);
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return Json.MAPPER.readValue(reply.body(), AmendmentReport.class);
    }

    private String imported(String file, String table) {
        String id = service.post("/jobs?paused=true", file).json().get("id").asString();
        assertThat(service.post("/jobs/" + id + "/import", table).status()).isEqualTo(200);
        return id;
    }

    private List<Integer> front(String id) {
        return service.get("/jobs/" + id + "/front").json().get("items").values().stream()
                .map(row -> row.get("number").asInt())
                .toList();
    }

    private int count(String rows) {
        return service.sql()
                .sql("SELECT count(*) FROM " + rows)
                .query(Integer.class)
                .single();
    }

    private ScriptedWorker worker() {
        return ScriptedWorker.join(service, "w", evaluator, 4);
    }

    @Test
    void storedRowsAreJudgedAgainAndNoneIsLost() {
        String file = job(evaluator, "budget: 5");
        String id = imported(file, TABLE);
        long seen = service.show(id).revision();
        String tighter = file.replace("min: 0,", "min: -1,").replace("max: 1", "max: 0.95")
                + "\nconstraints: [{name: strong, require: stress <= 20}]";
        assertThat(put(id, "?dry_run=true", tighter).json().get("counting").asInt())
                .isEqualTo(2);
        assertThat(front(id)).containsExactly(1, 2, 3);

        AmendmentReport report = amend(id, tighter);
        assertThat(report.changes()).anyMatch(change -> change.contains("max was '1' and is now '0.95'"));
        assertThat(String.join(" ", report.remarks()))
                .contains("1 breaks a constraint", "design 3: It lacks the output stress");
        assertThat(front(id)).containsExactly(1);
        assertThat(service.csv(id, "evaluations"))
                .contains("_version,strong,_margin.strong", ",30,-10\n", "3,partial,false");
        assertThat(service.get("/jobs/" + id + "/evaluations?since=" + seen)
                        .json()
                        .get("total")
                        .asInt())
                .isEqualTo(3);
        await().until(() -> service.sql()
                        .sql("SELECT violation FROM infill.evaluation WHERE number = 2 AND job_id = " + id)
                        .query(Double.class)
                        .single()
                == 10);

        assertThat(amend(id, tighter).job().amendments()).isEqualTo(1);
        assertThat(String.join(
                        " ", amend(id, file.replace("max: 1", "max: 0.6")).remarks()))
                .contains("x1 is 0.9, not a number from 0 to 0.6");
        assertThat(front(id)).containsExactly(1, 2);
        amend(id, file);
        assertThat(front(id)).containsExactly(1, 2, 3);
        assertThat(service.get("/jobs/" + id + "/spec?amendment=1").body()).contains("strong");
    }

    @Test
    void aNewVariableNeedsItsValueSoFarAndKeepsIt() {
        String file = job(evaluator, "budget: 5");
        String id = imported(file, TABLE);
        String wider = file.replace("max: 1}]", "max: 1}, {name: t, min: 1, max: 3}]")
                .replace("minimize: f2", "minimize: f2 * t");
        assertThat(put(id, "", wider).detail()).contains("'t' is new", "was: VALUE");
        amend(id, wider.replace("max: 3", "max: 3, was: 2"));
        amend(id, wider);
        assertThat(service.csv(id, "front")).contains("1,ok,true,imported,0.1,0,2,1,8,");
        assertThat(put(id, "", file).detail()).contains("'t' is gone", "pin it");
    }

    @Test
    void anImportedObjectiveStandsOnlyForItsOwnFormula() {
        String file = job(evaluator, "budget: 5").replace("minimize: f2", "minimize: a * b");
        String id = service.post("/jobs?paused=true", file).json().get("id").asString();
        assertThat(service.post("/jobs/" + id + "/import", "x1,x2,f1,f2\n0,0,1,6\n")
                        .body())
                .contains("f2 stands in for outputs");
        amend(id, file.replace("{name: f1, minimize: f1}, ", "").replace("name: f2", "name: cost"));
        assertThat(service.evaluations(id).get(0).objectives()).isEqualTo(Map.of("cost", 6.0));
        assertThat(amend(id, file.replace("a * b", "a + b")).counting()).isZero();
    }

    @Test
    void designsInFlightFinishAndQueuedOnesThatAreRuledOutCostNothing() {
        String file =
                job(evaluator, "budget: 3; algorithm: random; batch: 2; start: [{x1: 0.9, x2: 0}, {x1: 0.8, x2: 0}]");
        String id = service.submit(file);
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            Task running = worker.take();
            amend(
                    id,
                    job(evaluator, "budget: 3; algorithm: random; batch: 2; constraints: [g <= 1]")
                            .replace("max: 1}", "max: 0.5}"));
            worker.deliver(running, ScriptedWorker.solve(running));
            worker.running(task -> {
                Result.Builder result = ScriptedWorker.solve(task);
                result.getSuccessBuilder()
                        .addOutputs(Output.newBuilder().setName("g").setValue(0));
                return result;
            });
            assertThat(service.awaitEnd(id).counts()).isEqualTo(new JobView.Counts(3, 0, 0, 0, 0, 0, 1));
        }
        assertThat(service.evaluations(id))
                .extracting(row -> row.number() + row.status())
                .containsExactly("1partial", "3ok", "4ok");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "random", "{name: nsga2, population: 6}", "{name: moead, population: 6}"})
    void everyKindOfMethodGoesOnAfterAnAmendmentAndAWithdrawal(String method) {
        String file = job(evaluator, "budget: 14; batch: 6; seed: 1; algorithm: " + method);
        String id = service.submit(file);
        try (ScriptedWorker worker = worker().running(ScriptedWorker::solve)) {
            service.awaitEnd(id);
            service.post("/jobs/" + id + "/withdraw", "{numbers: [1, 2, 3, 13, 14]}");
            String changed = file.replace("max: 1}]", "max: 0.8}, {name: t, min: 0, max: 1, was: 0.5}]")
                    .replace("minimize: f2}", "minimize: f2}, {name: t, maximize: t}");
            assertThat(amend(id, changed).job().state()).isEqualTo("finished");
            assertThat(worker.acknowledged).hasSize(14);
            amend(id, changed.replace("budget: 14", "budget: 24"));
            assertThat(service.awaitEnd(id).cause()).isEqualTo("budget");
        }
        assertThat(service.evaluations(id).subList(14, 24)).allMatch(EvaluationView::feasible);
        assertThat(service.designs(id)).hasSize(24).doesNotHaveDuplicates();
    }

    @Test
    void otherSettingsNeedAWordOnTheOldResults() {
        String file = job(evaluator, "budget: 5; algorithm: random; batch: 2; settings: {load: 1500}");
        String id = service.submit(file);
        try (ScriptedWorker worker = worker()) {
            Task first = worker.take();
            Task late = worker.take();
            worker.deliver(first, ScriptedWorker.solve(first));
            String doubled = file.replace("1500", "3000");
            assertThat(put(id, "", doubled).detail()).contains("settings.load", "--old-results");
            assertThat(put(id, "?old_results=withdraw", doubled).status()).isEqualTo(200);
            worker.deliver(late, ScriptedWorker.solve(late));
            worker.running(ScriptedWorker::solve);
            service.awaitEnd(id);
        }
        assertThat(service.evaluations(id))
                .allMatch(row -> row.status().equals(row.number() <= 2 ? "withdrawn" : "ok"));
    }

    @Test
    void aMistypedResultIsWithdrawnAndToldAgainAtTheValuesThatRan() {
        String id = service.submit(job("manual", "budget: 2; batch: 2; algorithm: random"));
        String job = "/jobs/" + id;
        service.post(job + "/ask", "");
        assertThat(service.post(job + "/evaluations/1/withdraw", "").status()).isEqualTo(409);
        service.post(job + "/tell", "{number: 1, outputs: {f1: 0.012, f2: 1, x1: 0.25}}");
        assertThat(service.post(job + "/tell", "{number: 2, outputs: {f1: 3, f2: 2}, variables: {x2: 0.5}}")
                        .json()
                        .at("/variables/x2")
                        .asDouble())
                .isEqualTo(0.5);
        double volume = service.awaitEnd(id).hypervolume();
        assertThat(front(id)).containsExactly(1);

        service.post(job + "/evaluations/1/withdraw", "{why: typo}");
        assertThat(front(id)).containsExactly(2);
        assertThat(service.csv(id, "evaluations")).contains("1,withdrawn,false,evaluated,0.25,", ",typo,");
        service.post(job + "/evaluations/1/restore", "");
        assertThat(service.show(id).hypervolume()).isEqualTo(volume);

        service.post(job + "/evaluations/1/withdraw", "");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(service.post(job + "/tell", "{number: 1, outputs: {f1: 12, f2: 1}}")
                            .json()
                            .get("number")
                            .asInt())
                    .isEqualTo(3);
        }
        assertThat(service.post(job + "/tell", "{number: 1, outputs: {f1: 13, f2: 1}}")
                        .status())
                .isEqualTo(409);
        assertThat(front(id)).containsExactly(2, 3);
        assertThat(service.get(job + "/history").body()).contains("typo", "ran at other values", "told again");
    }

    @Test
    void severalVersionsAreNamedAndOneIsWithdrawnInOneStep() {
        String id = imported(
                job(evaluator, "budget: 5"), "x1,x2,f1,f2,_version\n0,0,1,1,a\n0,1,0,0,b\n1,1,0,5,b\n1,0,5,5,\n");
        assertThat(service.show(id).message()).contains("2 versions", "'b' gave 2");
        assertThat(service.post("/jobs/" + id + "/withdraw", "{version: b}").body())
                .contains("[2,3]");
        assertThat(service.show(id).message()).doesNotContain("versions");
        assertThat(front(id)).containsExactly(1);
        assertThat(service.show(service.submit(job(evaluator, "budget: 5; evaluator_version: b")))
                        .message())
                .contains("in version 'b'");
    }

    @Test
    void aJobThatKeepsToAVersionTakesTheSameOneFromAnUpgradedWorker() {
        String id = service.submit(job(evaluator, "budget: 1; algorithm: random; evaluator_version: a"));
        Hello.Builder upgraded = ScriptedWorker.hello("w", evaluator, 1)
                .setOffers(0, Offer.newBuilder().setEvaluator(evaluator).setVersion("a+b"));
        try (ScriptedWorker other = worker();
                ScriptedWorker worker = new ScriptedWorker(
                        service, TestService.WORKER_TOKEN, upgraded.setWorkerId(evaluator + "new"))) {
            assertThat(worker.take().getJobId()).isEqualTo(id);
            assertThat(other.tasks).isEmpty();
        }
    }

    @Test
    void aRerunShowsBothResultsAndLeavesTheFrontUntilTheJobIsDeleted() {
        String id = service.submit(job(evaluator, "budget: 1; algorithm: random"));
        String rerun = "/jobs/" + id + "/evaluations/1/rerun";
        assertThat(service.call("DELETE", "/api/v1/jobs/" + id, "", TestService.TOKEN)
                        .status())
                .isEqualTo(409);
        try (ScriptedWorker worker = worker().running(task -> ScriptedWorker.outputs(1, 1))) {
            service.awaitEnd(id);
            service.awaitEnd(service.post(rerun, "").json().get("id").asString());
            assertThat(service.post(rerun + "/collect", "").body()).contains("the same result");
            worker.running(task -> ScriptedWorker.outputs(0, 0));
            service.awaitEnd(service.post(rerun, "").json().get("id").asString());
        }
        RerunReport both =
                Json.MAPPER.readValue(service.post(rerun + "/collect", "").body(), RerunReport.class);
        assertThat(List.of(both.before(), both.now()))
                .extracting(row -> row.outputs().get("f1"))
                .containsExactly(1.0, 0.0);
        assertThat(service.evaluations(id)).extracting(EvaluationView::status).containsExactly("ok", "withdrawn");
        assertThat(service.call("DELETE", "/api/v1/jobs/" + id, "", TestService.TOKEN)
                        .status())
                .isEqualTo(204);
        assertThat(service.get("/jobs/" + id).status()).isEqualTo(404);
    }

    @Test
    void anImportThatIsHeldUpHoldsUpNoResult() {
        String id = service.submit(job(evaluator, "budget: 4; algorithm: random; batch: 2"));
        try (ScriptedWorker worker = worker()) {
            Task task = worker.take();
            // The import's last row has to wait for this one, with the others written.
            String blocker =
                    "DO $$ BEGIN INSERT INTO infill.evaluation (job_id, number, source, status, variables) VALUES ("
                            + id + ", 5, 'imported', 'pending', '{}'); PERFORM pg_sleep(60); END $$";
            new Thread(new FutureTask<>(() -> service.sql().sql(blocker).update())).start();
            await().until(() ->
                    count("pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()") > 0);
            CompletableFuture<TestService.Reply> importing =
                    CompletableFuture.supplyAsync(() -> service.post("/jobs/" + id + "/import", TABLE));
            await().until(() -> count("pg_locks WHERE NOT granted") > 0);
            worker.deliver(task, ScriptedWorker.solve(task));
            assertThat(service.show(id).counts().ok()).isEqualTo(1);
            count("pg_stat_activity WHERE query = $q$" + blocker
                    + "$q$ AND CASE WHEN wait_event = 'PgSleep' THEN pg_cancel_backend(pid) END");
            assertThat(importing.join().json().get("imported").asInt()).isEqualTo(3);
            assertThat(service.show(id).counts().imported()).isEqualTo(3);
        }
    }
}
