package io.infill.service.intake;

import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.EvaluationView;
import io.infill.proto.v1.Output;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidityTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    /** Beyond x1 = 0.5 it does not converge, and leaves a far better value than any real one. */
    private static Result.Builder simulate(Task task) {
        boolean diverges = task.getInputs(0).getReal() > 0.5;
        Result.Builder result = diverges ? ScriptedWorker.outputs(-900, -900) : ScriptedWorker.solve(task);
        result.getSuccessBuilder()
                .addOutputs(Output.newBuilder().setName("residual").setValue(diverges ? 0.5 : 1e-6));
        return result;
    }

    @Test
    void aRunThatBreaksValidFailsAndNoModelSeesItsOutputs() {
        String file = job(evaluator, "budget: 16; algorithm: random; seed: 1; valid: residual <= 1e-4");
        String id = service.submit(file);
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4)) {
            worker.running(ValidityTest::simulate);
            assertThat(service.awaitEnd(id).counts().failed()).isPositive();
        }
        assertThat(service.evaluations(id))
                .allMatch(row -> row.status().equals(row.variables().get("x1").asDouble() > 0.5 ? "failed" : "ok"));
        assertThat(service.csv(id, "evaluations")).contains("it breaks 'residual <= 1e-4', with residual = 0.5.");
        assertThat(service.post("/jobs/" + id + "/predict", "{x1: 0.8, x2: 0.5}")
                        .json()
                        .at("/objectives/f1/mean")
                        .asDouble())
                .isBetween(0.0, 1.0);

        service.call("PUT", "/api/v1/jobs/" + id + "/spec", file.replace("1e-4", "1"), TestService.TOKEN);
        assertThat(service.evaluations(id)).allMatch(row -> row.status().equals("ok"));
    }

    @Test
    void aStartDesignThatIsNotValidGivesNoStartValues() {
        String id = service.submit(job(
                evaluator,
                "budget: 5; start: [{x1: 0.9, x2: 0}]; valid: residual < 0.1; constraints: [f1 <= start(f1)]"));
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            worker.running(ValidityTest::simulate);
            assertThat(service.awaitEnd(id).message()).contains("start design", "not valid");
        }
    }

    @Test
    void toldAndImportedResultsAreHeldToItToo() {
        String id = service.submit(job("manual", "budget: 5; valid: [residual <= 1, 'steps < 9 or f1 > 0']"));
        service.post("/jobs/" + id + "/ask", "");
        assertThat(service.post("/jobs/" + id + "/tell", "{number: 1, outputs: {f1: 1, f2: 1}}")
                        .detail())
                .contains("Missing output residual");
        service.post("/jobs/" + id + "/import", "x1,x2,f1,f2,residual,steps\n0,0,1,1,0,\n0,1,0,0,,1\n1,0,0,0,2,1\n");
        assertThat(service.evaluations(id))
                .extracting(EvaluationView::status)
                .containsExactly("ok", "partial", "failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            residual              | is no condition
            x1 < 0.5              | reads no output
            r < start(r); start: [{x1: 0, x2: 0}] | start design's outputs
            """)
    void whatCannotJudgeARunIsRefused(String valid, String message) {
        assertThat(service.post("/jobs", job(evaluator, "budget: 5; valid: " + valid))
                        .detail())
                .contains(message);
    }

    @Test
    void equalOutputsForDifferentDesignsAreCalledOutAtOnce() {
        String id = service.submit(job(evaluator, "budget: 30; algorithm: random; max_parallel: 1"));
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1)) {
            for (int run = 0; run < 3; run++) {
                assertThat(String.valueOf(service.show(id).message())).doesNotContain("same outputs");
                worker.deliver(worker.take(), ScriptedWorker.outputs(1, 2));
            }
            assertThat(service.show(id).message()).contains("same outputs: f1 = 1, f2 = 2");
            worker.running(task -> ScriptedWorker.outputs(1, 2));
            service.awaitEnd(id);
        }
        assertThat(service.get("/jobs/" + id + "/advice?wait=0").body())
                .contains("same outputs")
                .doesNotContain("unlikely to pay");
    }
}
