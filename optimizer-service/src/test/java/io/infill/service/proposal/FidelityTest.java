package io.infill.service.proposal;

import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.job.rest.JobView;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FidelityTest {
    private static final String LEVELS =
            "fidelity: {name: mesh, levels: [{value: coarse, cost: 1}, {value: fine, cost: 5}]}; ";

    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    /** The coarse level flatters every design, and takes a quarter of the time. */
    private static Result.Builder simulate(Task task) {
        boolean coarse = task.getInputs(2).getText().equals("coarse");
        double x1 = task.getInputs(0).getReal();
        return ScriptedWorker.outputs(
                        x1, (1 - x1) * (1 - x1) + task.getInputs(1).getReal() - (coarse ? 0.5 : 0))
                .setSeconds(coarse ? 5 : 20);
    }

    private JobView finish(String id, Function<Task, Result.Builder> simulator) {
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4)) {
            worker.running(simulator);
            return service.awaitEnd(id);
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0.2", "false, 0.25"})
    void theBudgetCountsCostAndTheFrontHoldsOnlyTheLastLevel(boolean costsGiven, double share) {
        String levels = costsGiven ? LEVELS : LEVELS.replaceAll(", cost: \\d", "");
        String id = service.submit(job(evaluator, levels + "budget: 12; seed: 1" + (costsGiven ? "; batch: 4" : "")));
        JobView job = finish(id, FidelityTest::simulate);
        List<JobView.LevelView> used = job.fidelity().levels();
        assertThat(job.cause()).isEqualTo("budget");
        assertThat(used.get(0).cost()).isEqualTo(share);
        assertThat(used.get(0).runs()).isGreaterThan(4);
        assertThat(job.counts().cost())
                .isCloseTo(share * used.get(0).runs() + used.get(1).runs(), within(1e-6))
                .isBetween(11.0, 12.0);
        assertThat(service.csv(id, "front")).contains(",fine,").doesNotContain("coarse");
        assertThat(service.get("/jobs/" + id + "/advice").body()).doesNotContain("not worth");
        assertThat(service.setBudget(id, 10).detail()).contains("less than the 12");
        assertThat(service.setBudget(id, 13).json().get("state").asString()).isEqualTo("running");
        service.post("/jobs/" + id + "/cancel", "");
    }

    @Test
    void aCoarseLevelThatAlwaysFailsDoesNotStopTheJob() {
        JobView job = finish(
                service.submit(job(evaluator, LEVELS + "budget: 8; seed: 1; batch: 4")),
                task -> task.getInputs(2).getText().equals("coarse")
                        ? ScriptedWorker.failure("too coarse").setSeconds(5)
                        : simulate(task));
        assertThat(job.cause()).isEqualTo("budget");
        assertThat(job.frontSize()).isPositive();
    }

    @Test
    void aLevelThatSaysNothingOfTheLastIsCalledOut() {
        String id = service.post("/jobs?paused=true", job(evaluator, LEVELS + "budget: 8"))
                .json()
                .get("id")
                .asString();
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("x1,x2,mesh,f1,f2\n");
        for (int row = 0; row < 40; row++) {
            double x1 = random.nextDouble();
            double x2 = random.nextDouble();
            table.append(Stream.of(x1, x2, row % 2 == 0 ? "coarse" : "fine", x1, row % 2 == 0 ? x1 : x2)
                    .map(String::valueOf)
                    .collect(Collectors.joining(",", "", "\n")));
        }
        service.post("/jobs/" + id + "/import", table.toString());
        assertThat(service.get("/jobs/" + id + "/advice").body())
                .contains("'coarse' is not worth its cost", "for f2")
                .doesNotContain("for f1");
    }

    @Test
    void resultsWithoutALevelAreSaidToCountAsTheLastOfTheirTime() {
        String id = service.post("/jobs?paused=true", job(evaluator, "budget: 8"))
                .json()
                .get("id")
                .asString();
        service.post("/jobs/" + id + "/import", "x1,x2,f1,f2\n0,0,0,1\n");
        Function<String, String> amend = levels -> service.call(
                        "PUT", "/api/v1/jobs/" + id + "/spec", job(evaluator, levels + "budget: 8"), TestService.TOKEN)
                .body();
        assertThat(amend.apply(LEVELS)).contains("taken to be of the last level, 'fine'");
        assertThat(service.post("/jobs/" + id + "/import", "x1,x2,f1,f2\n1,0,1,0\n")
                        .body())
                .contains("no column mesh");
        assertThat(service.show(id).frontSize()).isEqualTo(2);
        amend.apply(LEVELS.replace("]}", ", {value: finest, cost: 50}]}"));
        assertThat(service.show(id).frontSize()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: mesh, levels: [a]}                                        | 2 to 5 levels
            {name: mesh, levels: [1, 1.0]}                                   | each level once
            {name: x1, levels: [a, b]}                                       | is a variable too
            {name: mesh, levels: [{value: a, cost: 9}, {value: b, cost: 1}]} | from the cheapest
            {name: mesh, levels: [{value: a, cost: 0}, b]}                   | above 0
            {name: mesh, levels: [a, b]}; algorithm: random                  | random cannot serve a job with levels
            """)
    void wrongLevelsAreRefused(String fidelity, String message) {
        assertThat(service.post("/jobs", job(evaluator, "budget: 8; fidelity: " + fidelity))
                        .detail())
                .contains(message);
    }
}
