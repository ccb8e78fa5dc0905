package io.infill.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.job.rest.EvaluationPage;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.job.rest.ToleranceReport;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The stress is load / wall, so the yield of each design is known. */
class YieldTest {
    private static final String JOB = """
        evaluator: %s
        variables: [{name: wall, min: 1, max: 3%s}, {name: load, value: 100%s}]
        objectives: [{name: mass, minimize: wall}, {name: life, maximize: f1}]
        constraints: [{name: stress, require: f2 <= 50}]
        start: [{wall: 2}]
        budget: 1
        %s
        """;

    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();
    private String id;

    @BeforeEach
    void finish() {
        id = service.submit(JOB.formatted(evaluator, "", "", ""));
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            worker.deliver(worker.take(), ScriptedWorker.outputs(4, 50));
            service.awaitEnd(id);
        }
        post(
                "/import",
                DoubleStream.of(1, 1.4, 1.7, 1.9, 2.1, 2.2, 2.4, 2.7, 3)
                        .mapToObj(wall -> wall + "," + wall * wall + "," + 100 / wall + "\n")
                        .collect(Collectors.joining("", "wall,f1,f2\n", "")));
    }

    private TestService.Reply post(String route, String body) {
        return service.post("/jobs/" + id + route, body);
    }

    private TestService.Reply get(String route) {
        return service.get("/jobs/" + id + route);
    }

    private void amend(String wall, String load, String rest) {
        assertThat(service.call(
                                "PUT",
                                "/api/v1/jobs/" + id + "/spec",
                                JOB.formatted(evaluator, wall, load, rest),
                                TestService.TOKEN)
                        .status())
                .isEqualTo(200);
    }

    private List<EvaluationView> front() {
        return Json.MAPPER.readValue(get("/front").body(), EvaluationPage.class).items();
    }

    private ToleranceReport report() {
        return Json.MAPPER.readValue(get("/evaluations/1/tolerance").body(), ToleranceReport.class);
    }

    private static double input(Task task, int place) {
        return task.getInputs(place).getReal() + (double) task.getInputs(place).getInteger();
    }

    @Test
    void toleranceThatIsAddedToAFinishedJobGivesItsFrontYields() {
        assertThat(get("/evaluations/1/tolerance").detail()).contains("has a tolerance. Add one");
        String simulated = service.csv(id, "evaluations");

        amend(", tolerance: 0.3", "", "");

        assertThat(service.show(id).state()).isEqualTo("finished");
        assertThat(service.csv(id, "evaluations")).isEqualTo(simulated);
        assertThat(service.csv(id, "front")).contains(",_yield,_yield_low,_yield_high,_spread.mass,_spread.life\n");
        assertThat(front().get(0).yield()).isCloseTo(0.5, within(0.02));
        assertThat(front().get(1).yield()).isCloseTo(0.841, within(0.02));
        assertThat(front().get(0).spread().get("life")).isCloseTo(0.4, within(0.02));
        assertThat(get("/advice").body()).contains("below 95% for 2 of the front's 6 designs", "design 1 would");
        assertThat(report().summary()).contains("tolerance of wall matters most", "'stress'");
        JsonNode shown = service.call("GET", "/api/dashboard/jobs/" + id + "/sheet", "", TestService.TOKEN)
                .json()
                .get("yields");
        assertThat(shown.get("1").get("yield").asDouble())
                .isEqualTo(front().get(0).yield());
        assertThat(shown.get("1").get("cause").asString()).contains("tolerance of wall matters most");
        assertThat(shown.valueStream().filter(design -> design.get("vouched").asBoolean()))
                .hasSize(4);
    }

    @Test
    void triedDesignThatANoisyJobHasAlreadyIsCalledARepeat() {
        amend("", "", "noisy: true");
        int number = post("/try?from=1", "{}").json().get("number").asInt();
        try (ScriptedWorker worker = ScriptedWorker.join(service, "again", evaluator, 1)) {
            worker.deliver(worker.take(), ScriptedWorker.outputs(4.1, 49));
        }

        assertThat(get("/try/" + number).json().get("summary").asString()).contains("is one more result of design 1,");
    }

    @Test
    void robustFrontHoldsMeansOfTheDesignsThatMeetTheYield() {
        amend(", tolerance: 0.3", "", "robust: 99%");

        assertThat(front()).map(row -> row.variables().get("wall").asDouble()).containsExactly(2.4, 2.7, 3.0);
        assertThat(front().get(0).objectives().get("life")).isCloseTo(2.4 * 2.4 + 0.01, within(0.005));
        assertThat(front().get(0).outputs()).containsEntry("f1", 2.4 * 2.4);
        assertThat(service.csv(id, "front")).doesNotContain("," + (50 - 100 / 2.4) + ",");
        amend(", tolerance: 0.45", "", "robust: 99%");
        assertThat(get("/advice").body()).contains("'stress' costs most: it binds in 1 of");

        amend(", tolerance: 1.8", "", "robust: 99%");

        assertThat(front()).isEmpty();
        assertThat(service.show(id).message())
                .contains("No design is known to meet the yield of 99%. The best is design 10");
    }

    @Test
    void aDesignWhosePartsDisproveTheModelsLeavesARobustFront() {
        amend(", tolerance: 0.3", "", "robust: 99%");
        int number = front().get(0).number();
        post("/evaluations/" + number + "/tolerance/parts?count=12", "");
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            for (int part = 0; part < 12; part++) {
                Task task = worker.take();
                double wall = input(task, 0);
                worker.deliver(
                        task,
                        part % 4 == 0
                                ? ScriptedWorker.failure("It cracked.")
                                : ScriptedWorker.outputs(wall * wall, 100 / wall));
            }
        }

        assertThat(front()).map(EvaluationView::number).doesNotContain(number);
        assertThat(get("/advice").body()).contains("parts of design " + number + " contradict the models");
    }

    @Test
    void simulatedPartsAreCountedAtTheirOwnValuesAndOnlyGuide() {
        amend(", tolerance: 0.3", ", tolerance: 10%", "");
        assertThat(report().remarks().toString()).contains("another value of load");
        assertThat(post("/evaluations/1/tolerance/parts?count=20", "").body()).contains("Waiting for a worker");
        assertThat(post("/evaluations/1/tolerance/parts?count=20", "")
                        .json()
                        .get("pending")
                        .asInt())
                .isEqualTo(20);

        int passing = 0;
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            worker.deliver(worker.take(), ScriptedWorker.failure("It cracked."));
            for (int part = 1; part < 20; part++) {
                Task task = worker.take();
                double stress = input(task, 1) / input(task, 0);
                passing += stress <= 50 ? 1 : 0;
                worker.deliver(task, ScriptedWorker.outputs(input(task, 0) * input(task, 0), stress));
            }
        }

        ToleranceReport.Counted counted = report().simulated();
        assertThat(List.of(counted.count(), counted.passed(), counted.failed())).containsExactly(20, passing, 1);
        assertThat(report().remarks()).isEmpty();
        assertThat(report().before()).isNotNull().isNotEqualTo(report().estimate());
        assertThat(front()).hasSize(6);
        assertThat(service.evaluations(id).subList(11, 30))
                .allMatch(row -> row.status().equals("guide"));
        assertThat(service.show(id).counts()).matches(counts -> counts.cost() == 1 && counts.builtParts() == 20);
        assertThat(post("/import", service.csv(id, "evaluations"))
                        .json()
                        .get("imported")
                        .asInt())
                .isZero();

        amend(", tolerance: 0.2", ", tolerance: 10%", "");
        assertThat(report().simulated()).isNull();
    }

    @Test
    void confidenceIntervalIsClopperAndPearsons() {
        assertThat(PartCount.lowerBound(100, 100)).isCloseTo(Math.pow(0.025, 0.01), within(1e-9));
        assertThat(PartCount.lowerBound(5, 10)).isCloseTo(0.18709, within(1e-5));
        assertThat(PartCount.lowerBound(0, 10)).isZero();
    }
}
