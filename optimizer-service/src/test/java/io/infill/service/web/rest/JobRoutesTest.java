package io.infill.service.web.rest;

import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class JobRoutesTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    @Test
    void jobWaitsForAWorkerAndSaysSo() {
        String id = service.submit(job(evaluator, "budget: 10; algorithm: random; batch: 4"));
        service.awaitJob(id, job -> job.counts().queued() == 4);

        JsonNode job = service.get("/jobs/" + id).json();
        assertThat(job.propertyNames())
                .contains(
                        "id",
                        "name",
                        "state",
                        "message",
                        "budget",
                        "counts",
                        "hypervolume",
                        "seed",
                        "optimizer_cpu_seconds");
        assertThat(job.get("message").asString()).contains("Waiting for a worker", evaluator);
        assertThat(service.get("/demand?evaluator=" + evaluator)
                        .json()
                        .get("wanted_slots")
                        .asInt())
                .isEqualTo(4);
    }

    @Test
    void finishedJobServesItsFrontAndPagesAndRunsOnWithALargerBudget() {
        try (ScriptedWorker worker =
                ScriptedWorker.join(service, "w", evaluator, 3).running(ScriptedWorker::solve)) {
            String id = service.submit(job(evaluator, "budget: 12; algorithm: random; batch: 5; reference: [2, 3]"));
            JobView job = service.awaitEnd(id);

            List<double[]> points = service.evaluations(id).stream()
                    .map(row -> new double[] {
                        row.objectives().get("f1"), row.objectives().get("f2")
                    })
                    .toList();
            assertThat(job.counts()).isEqualTo(new JobView.Counts(12, 0, 0, 0, 0, 0, 0));
            assertThat(job.hypervolume())
                    .isEqualTo(Hypervolume.of(points, new double[] {2, 3}).value(), within(1e-12));
            assertThat(service.csv(id, "front").lines())
                    .hasSize(Pareto.nondominated(points).size() + 1);
            assertThat(service.csv(id, "evaluations").lines().findFirst())
                    .hasValue("_number,_status,_feasible,_source,x1,x2,f1,f2,_reason,_worker,_seconds,_version");
            assertThat(service.get("/jobs/" + id + "/evaluations?page=2&size=5")
                            .json()
                            .get("items")
                            .findValuesAsString("number"))
                    .containsExactly("11", "12");
            assertThat(service.get("/workers").body()).contains(evaluator);

            assertThat(service.setBudget(id, 11).detail()).contains("budget", "12");
            assertThat(service.setBudget(id, 20).json().get("state").asString()).isEqualTo("running");
            assertThat(service.awaitEnd(id).counts().ok()).isEqualTo(20);
            assertThat(service.get("/jobs/" + id + "/evaluations?since=" + job.revision())
                            .json()
                            .get("total")
                            .asInt())
                    .isEqualTo(8);
            assertThat(worker.acknowledged).hasSize(20).doesNotHaveDuplicates();
        }
    }

    @Test
    void pauseKeepsRunningResultsAndCancelIsFinal() {
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            String id = service.submit(job(evaluator, "budget: 10; algorithm: random; batch: 5"));
            Task first = worker.take();
            assertThat(service.post("/jobs/" + id + "/pause", "")
                            .json()
                            .get("state")
                            .asString())
                    .isEqualTo("paused");
            worker.deliver(first, ScriptedWorker.solve(first));
            assertThat(service.show(id).counts()).isEqualTo(new JobView.Counts(1, 0, 0, 4, 0, 0, 0));

            service.post("/jobs/" + id + "/resume", "");
            Task second = worker.take();
            service.post("/jobs/" + id + "/cancel", "");
            await().until(() -> worker.cancelled.contains(second.getTicket()));
            worker.deliver(second, ScriptedWorker.solve(second));

            assertThat(service.show(id).counts().ok())
                    .as("a result that crossed the cancellation is kept")
                    .isEqualTo(2);
            assertThat(service.post("/jobs/" + id + "/resume", "").status()).isEqualTo(409);
        }
    }

    @Test
    void idempotencyKeyGivesTheSameJobAndRefusesAnother() {
        Function<String, TestService.Reply> submit = rest -> service.call(
                "POST", "/api/v1/jobs", job(evaluator, rest), TestService.TOKEN, "Idempotency-Key", evaluator);
        Set<String> ids = IntStream.range(0, 6)
                .parallel()
                .mapToObj(i -> submit.apply("budget: 30").json().get("id").asString())
                .collect(Collectors.toSet());

        assertThat(ids).hasSize(1);
        assertThat(submit.apply("budget: 31").status()).isEqualTo(422);
    }

    @Test
    void errorsAreProblemDetailsThatNameTheField() {
        TestService.Reply reply = service.post("/jobs", job(evaluator, "budgit: 30"));

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(reply.json().get("field").asString()).isEqualTo("budgit");
        assertThat(reply.json().get("line").asInt()).isEqualTo(4);
        assertThat(reply.detail()).contains("Did you mean 'budget'?");
        assertThat(service.get("/jobs/" + UUID.randomUUID()).status()).isEqualTo(404);
        assertThat(service.call("GET", "/api/v1/jobs/999999/front", "", TestService.TOKEN, "Accept", "text/csv")
                        .detail())
                .contains("no job");
        assertThat(service.get("/jobs?size=many").json().get("field").asString())
                .isEqualTo("size");
        assertThat(service.get("/nowhere").detail()).contains("openapi.json");
    }

    @Test
    void predictionFollowsTheEvaluationsAndTheUsersSigns() {
        try (ScriptedWorker worker =
                ScriptedWorker.join(service, "w", evaluator, 4).running(ScriptedWorker::solve)) {
            String id = service.submit(
                    job(evaluator, "budget: 30; algorithm: random; seed: 1").replace("minimize: f1", "maximize: f1"));
            service.awaitEnd(id);

            JsonNode objectives = service.call(
                            "POST", "/api/v1/jobs/" + id + "/predict", "{x1: 0.4, x2: 0.5}", TestService.READ_TOKEN)
                    .json()
                    .get("objectives");
            assertThat(objectives.at("/f1/mean").asDouble()).isCloseTo(0.4, within(0.02));
            assertThat(objectives.at("/f2/mean").asDouble()).isCloseTo(0.86, within(0.02));
            assertThat(objectives.at("/f2/sd").asDouble()).isBetween(0.0, 0.1);
            assertThat(service.post("/jobs/" + id + "/predict", "{x1: 2, x2: 0}")
                            .detail())
                    .contains("x1", "from 0 to 1");
            assertThat(worker.acknowledged).hasSize(30);
        }
    }

    @Test
    void openApiAndMetricsDescribeTheService() {
        JsonNode api = service.get("/openapi.json").json();

        assertThat(api.get("paths").propertyNames())
                .contains("/api/v1/jobs", "/api/v1/jobs/{id}/front", "/api/v1/workers");
        assertThat(api.at("/components/schemas/JobView/properties").propertyNames())
                .contains("optimizer_cpu_seconds");
        assertThat(api.at("/paths/~1api~1v1~1jobs/post/requestBody/content").propertyNames())
                .contains("application/yaml");
        assertThat(api.at("/paths/~1api~1v1~1jobs/post/parameters").findValuesAsString("name"))
                .containsExactlyInAnyOrder("Idempotency-Key", "paused");
        assertThat(service.call("GET", "/actuator/prometheus", "", TestService.READ_TOKEN)
                        .body())
                .contains("infill_slots_wanted", "infill_evaluations_total");
    }
}
