package io.infill.service.web.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DashboardRoutesTest {
    private final TestService service = TestService.shared();

    private String imported(String job, String csv) {
        String id = service.post("/jobs?paused=true", job).json().get("id").asString();
        assertThat(service.post("/jobs/" + id + "/import", csv).status()).isEqualTo(200);
        return id;
    }

    private TestService.Reply get(String id, String route) {
        return service.call("GET", "/api/dashboard/jobs/" + id + route, "", TestService.READ_TOKEN);
    }

    private static List<Integer> numbers(JsonNode resultTable) {
        return resultTable
                .get("rows")
                .valueStream()
                .map(row -> row.get(0).asInt())
                .toList();
    }

    @Test
    void aHistoryEndsAtTheJobsHypervolumeAndTakesAnotherReference() {
        String id = imported("""
                evaluator: absent
                variables: [{name: x, min: 0, max: 1}]
                objectives: [{name: cost, minimize: cost}, {name: life, maximize: life}]
                constraints: [stress <= 1]
                budget: 50
                """, "x,cost,life,stress\n0.1,1,2,0\n0.2,2,4,0\n0.3,0,9,2\n");

        assertThat(get(id, "/history").json().get(0).get("hypervolume").asDouble())
                .isCloseTo(service.show(id).hypervolume(), within(1e-12));
        assertThat(get(id, "/history?reference=3,0").body())
                .isEqualTo("[{\"evaluations\":0,\"cost\":0.0,\"hypervolume\":6.0}]");
        for (String wrong : List.of("3", "3,NaN", "3,", "a,b")) {
            assertThat(get(id, "/history?reference=" + wrong).status())
                    .as(wrong)
                    .isEqualTo(400);
        }
    }

    @Test
    void aHistoryOfOneObjectiveHasItsBestValueWhateverTheReference() {
        String id = imported("""
            evaluator: absent
            variables: [{name: x, min: 0, max: 1}]
            objectives: [{name: life, maximize: life}]
            constraints: [stress <= 1]
            budget: 50
            """, "x,life,stress\n0.1,2,0\n0.2,4,0\n0.3,9,2\n");

        assertThat(get(id, "/history?reference=5").json().get(0).get("least").asDouble())
                .isEqualTo(-4);
    }

    @Test
    void whatAFailedRunPrintedMakesNoVariableMatter() {
        String evaluator = TestService.newEvaluator();
        String id = service.submit("""
            evaluator: %s
            variables: [{name: x, count: 2, min: 0, max: 1}]
            objectives: [{name: f, minimize: f1}, {name: g, minimize: 2 * f2}]
            algorithm: random
            budget: 16
            seed: 1
            """.formatted(evaluator));
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            for (int run = 0; run < 16; run++) {
                Task task = worker.take();
                double x2 = task.getInputs(1).getReal();
                worker.deliver(
                        task,
                        task.getInputs(0).getReal() > 0.7
                                ? ScriptedWorker.outputs(Double.NaN, 1)
                                : ScriptedWorker.outputs(x2, 10 + x2));
            }
            service.awaitEnd(id);
        }

        assertThat(service.show(id).counts().failed()).isPositive();
        assertThat(get(id, "/importance").json().get("shares").get(1).get(0).asDouble())
                .isLessThan(0.02);
        assertThat(get(id, "/sheet")
                        .json()
                        .get("objectives")
                        .get(1)
                        .get("formula")
                        .asString())
                .isEqualTo("2 * f2");
    }

    @Test
    void aLimitFarFromZeroBindsOnlyWithinTheMarginThatThePageIsGiven() {
        String id = imported("""
            evaluator: absent
            variables: [{name: x, min: 0, max: 1}]
            objectives: [{name: cost, minimize: x}]
            constraints: [kelvin <= 300]
            budget: 50
            """, "x,kelvin\n0.1,298.5\n0.5,296\n0.9,293.5\n");

        JsonNode review = get(id, "/review").json();
        assertThat(review.get("near").get(0).asDouble()).isCloseTo(0.09 * 5, within(1e-9));
        assertThat(review.get("advice").toString()).doesNotContain("at its limit");
    }

    @Test
    void aSheetSinceARevisionHoldsOnlyNewerDesigns() {
        String id = imported(TestService.job("absent", "budget: 50"), "x1,x2,f1,f2\n0,0,1,1\n");
        long revision = get(id, "/sheet").json().get("revision").asLong();
        service.post("/jobs/" + id + "/import", "x1,x2,f1,f2\n1,1,0,0\n");

        JsonNode resultTable = get(id, "/sheet?since=" + revision).json();
        assertThat(numbers(resultTable)).containsExactly(2);
        assertThat(resultTable.get("front")).hasToString("[2]");
    }

    @Test
    void aSheetOfTooManyValuesIsThinnedButKeepsTheFront() {
        String header =
                IntStream.rangeClosed(1, 1000).mapToObj(i -> ",x" + i).collect(Collectors.joining("", "f", "\n"));
        String rows = IntStream.rangeClosed(1, 501)
                .mapToObj(i -> i + ",0".repeat(1000))
                .collect(Collectors.joining("\n"));
        String id = imported("""
                evaluator: absent
                variables: [{name: x, count: 1000, min: 0, max: 1}]
                objectives: [{name: f, minimize: f}]
                budget: 50
                algorithm: random
                """, header + rows);

        JsonNode resultTable = get(id, "/sheet").json();
        assertThat(resultTable.get("stride").asInt()).isEqualTo(2);
        assertThat(numbers(resultTable)).hasSize(251).contains(1, 2, 500).doesNotContain(3);
    }

    @Test
    void theFilesAreOpenAndTheDataIsNot() {
        for (String open : List.of("/", "/assets/dashboard.js", "/assets/vendor/echarts.min.js")) {
            assertThat(service.call("GET", open, "", null).status()).as(open).isEqualTo(200);
        }
        for (String closed :
                List.of("/api/dashboard/examples", "/api/dashboard/jobs/1/sheet", "/api/v1/jobs/1/report")) {
            assertThat(service.call("GET", closed, "", null).status())
                    .as(closed)
                    .isEqualTo(401);
        }
    }
}
