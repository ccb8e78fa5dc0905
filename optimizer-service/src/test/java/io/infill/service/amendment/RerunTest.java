package io.infill.service.amendment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.infill.proto.v1.Released;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RerunTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();
    private final String keys =
            "evaluator: " + evaluator + "; algorithm: random; budget: 2; start: [{x: 0.5}, {x: 0.75}];"
                    + " define: {growth: x / start(x), load: 1}; settings: {a: 1}; objectives: [{minimize: f1}]";
    private final ManualJob job = ManualJob.of(keys);
    private final ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 1);
    private Task second;

    @BeforeEach
    void finish() {
        worker.deliver(worker.take(), ScriptedWorker.outputs(1, 0));
        second = worker.take();
        worker.deliver(second, ScriptedWorker.outputs(2, 0));
        service.awaitEnd(job.id());
    }

    @AfterEach
    void leave() {
        worker.close();
    }

    private String start(String query) {
        return job.post("/evaluations/2/rerun" + query, "").json().get("id").asString();
    }

    private String collect() {
        return job.post("/evaluations/2/rerun/collect", "").body();
    }

    @Test
    void itSendsTheStoredInputWhateverIsAmendedBeforeOrDuringIt() {
        job.amend(keys.replace(": 1}", ": 5}").replace("0.5}", "0.25}"), "?old_results=keep");
        String rerun = start("");
        Task task = worker.take();
        assertThat(start("")).isEqualTo(rerun);
        assertThat(task.toBuilder().clearTicket().build())
                .isEqualTo(second.toBuilder().clearTicket().build());
        assertThat(service.get("/jobs").body()).doesNotContain("again");

        job.amend(keys.replace(": 1}", ": 5}").replace("0.5}", "0.25}") + "; name: renamed");
        assertThat(service.show(rerun).counts().running()).isOne();
        worker.deliver(task, ScriptedWorker.outputs(3, 0));
        assertThat(service.show(rerun).state()).isEqualTo("finished");
        assertThat(collect()).contains("another result", "and withdrawn", "load = 1 where the job has 5");
        assertThat(job.view().counts().cost()).isEqualTo(2);

        start("?current_input=true");
        assertThat(worker.take().getSettingsJson()).contains("5");
    }

    @Test
    void aResultThatNobodyCollectedIsKeptAndNotReportedAsTheNextOne() {
        start("");
        worker.deliver(worker.take(), ScriptedWorker.outputs(2, 0));
        start("");
        assertThat(collect()).contains("not been simulated again yet");
        worker.deliver(worker.take(), ScriptedWorker.outputs(7, 0));

        assertThat(collect()).contains("stored as design 4");
        assertThat(job.statuses()).containsExactly("ok", "ok", "withdrawn");
        assertThat(service.get("/jobs/" + job.id() + "/history").body())
                .contains("with the same result", "The result is design 4");
    }

    @Test
    void twoRerunsOfAWithdrawnResultDoNotBothCount() {
        job.withdraw(2);
        for (double f1 : new double[] {0.5, 0.1}) {
            start("");
            worker.deliver(worker.take(), ScriptedWorker.outputs(f1, 0));
        }
        assertThat(collect()).contains("It repeats design 3");
        assertThat(job.front()).containsExactly(3);
    }

    @Test
    void theOldInputOfAWithdrawnResultDoesNotCountUnderTheNewOne() {
        job.amend(keys.replace(": 1}", ": 5}"), "?old_results=withdraw");
        start("");
        worker.deliver(worker.take(), ScriptedWorker.outputs(2, 0));
        assertThat(job.statuses()).containsExactly("withdrawn", "withdrawn", "guide");
    }

    @Test
    void theStartDesignsRunAgainOnceThereIsBudgetForThem() {
        job.post("/withdraw", "{all: true}");
        service.setBudget(job.id(), 5);
        assertThat(worker.take().getInputs(0).getReal()).isEqualTo(0.5);
        job.post("/cancel", "");
    }

    @Test
    void aRerunThatIsCancelledOrRejectedLeavesTheJobAsItWas() {
        String rerun = start("");
        Task task = worker.take();
        assertThat(service.post("/jobs/" + rerun + "/cancel", "")
                        .json()
                        .get("state")
                        .asString())
                .isEqualTo("cancelled");
        await().until(() -> worker.cancelled.contains(task.getTicket()));
        worker.deliver(task, Result.newBuilder().setReleased(Released.getDefaultInstance()));

        start("");
        worker.deliver(
                worker.take(),
                Result.newBuilder()
                        .setRejection(io.infill.proto.v1.Problem.newBuilder().setReason("No licence.")));
        assertThat(collect()).contains("was not simulated", "No licence.");
        assertThat(job.view().state() + job.statuses()).isEqualTo("finished[ok, ok]");
    }
}
