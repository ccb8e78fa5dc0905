package io.infill.service.dispatch;

import static io.infill.service.testing.ScriptedWorker.failure;
import static io.infill.service.testing.ScriptedWorker.outputs;
import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Drain;
import io.infill.proto.v1.Problem;
import io.infill.proto.v1.Released;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.proto.v1.WorkerMessage;
import io.infill.service.store.queue.DesignQueue;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class LeaseTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    private void lapse(String worker) {
        // Marked as closed, since a service that has just started gives silent workers time to come back.
        service.sql()
                .sql("UPDATE worker SET lease_until = now(), connected = false WHERE id = ?")
                .param(evaluator + worker)
                .update();
    }

    private ScriptedWorker worker(String name, int slots) {
        return ScriptedWorker.join(service, name, evaluator, slots);
    }

    private ScriptedWorker returning(String name, Task held) {
        return new ScriptedWorker(
                service,
                TestService.WORKER_TOKEN,
                ScriptedWorker.hello(name, evaluator, 1).addRunning(held.getTicket()));
    }

    @Test
    void firstResultWinsEvenFromALapsedLeaseAndTheSecondIsOnlyAcknowledged() {
        String id = service.submit(job(evaluator, "budget: 1; algorithm: random"));
        Task task;
        try (ScriptedWorker slow = worker("slow", 1)) {
            task = slow.take();
        }
        lapse("slow");
        try (ScriptedWorker other = worker("other", 1)) {
            assertThat(other.take().getTicket()).isEqualTo(task.getTicket());
            try (ScriptedWorker slow = returning("slow", task)) {
                slow.deliver(task, Result.newBuilder().setReleased(Released.getDefaultInstance()));
                assertThat(service.show(id).counts().running())
                        .as("only the holder releases")
                        .isEqualTo(1);
                slow.deliver(task, outputs(1, 2));
            }
            await().until(() -> other.cancelled.contains(task.getTicket()));
            other.deliver(task, outputs(3, 4));
        }
        assertThat(service.evaluations(id))
                .extracting(EvaluationView::worker, row -> row.objectives().get("f1"))
                .containsExactly(tuple("slow", 1.0));
    }

    @Test
    void reconnectingWorkerKeepsWhatItRunsAndGivesBackWhatNeverArrived() {
        String id = service.submit(job(evaluator, "budget: 2; algorithm: random; batch: 2"));
        try (ScriptedWorker before = worker("w", 2)) {
            Task kept = before.take();
            Task dropped = before.take();
            try (ScriptedWorker after = returning("w", kept);
                    ScriptedWorker other = worker("other", 2)) {
                assertThat(other.take().getTicket()).isEqualTo(dropped.getTicket());
                assertThat(service.show(id).counts().running()).isEqualTo(2);
                assertThat(other.tasks).isEmpty();
                assertThat(after.tasks).isEmpty();
            }
        }
    }

    @Test
    void machineFaultsCostNoBudgetUntilTheAttemptsRunOut() {
        String id = service.submit(job(evaluator, "budget: 2; algorithm: random; batch: 2"));
        Map<Integer, Integer> attempts = new ConcurrentHashMap<>();
        try (ScriptedWorker worker = worker("w", 2)) {
            worker.running(task -> attempts.merge(task.getNumber(), 1, Integer::sum) > 1 && task.getNumber() == 1
                    ? outputs(1, 2)
                    : Result.newBuilder().setRetry(Problem.newBuilder().setReason("no licence")));
            // The pauses between attempts are not what is tested.
            service.awaitJob(
                    id,
                    job -> service.sql()
                                            .sql("UPDATE queue SET not_before = now()")
                                            .update()
                                    >= 0
                            && job.endedAt() != null);
        }
        assertThat(attempts).isEqualTo(Map.of(1, 2, 2, DesignQueue.MAX_ATTEMPTS));
        assertThat(service.evaluations(id)).extracting(EvaluationView::status).containsExactly("ok", "failed");
        assertThat(service.evaluations(id).get(1).reason()).contains("No machine could run", "no licence");
    }

    @Test
    void failureThatTwoWorkersAgreeOnIsTheDesigns() {
        Function<Task, Result.Builder> simulator =
                task -> task.getNumber() == 2 ? failure("diverged\0").setLogTail("last\0words") : outputs(1, 2);
        try (ScriptedWorker one = worker("one", 1).running(simulator);
                ScriptedWorker two = worker("two", 1).running(simulator)) {
            String id = service.submit(job(evaluator, "budget: 4; algorithm: random"));

            assertThat(service.awaitEnd(id).counts()).isEqualTo(new JobView.Counts(3, 1, 0, 0, 0, 0, 0));
            JsonNode detail = service.get("/jobs/" + id + "/evaluations/2").json();
            assertThat(detail.at("/evaluation/reason").asString()).startsWith("diverged");
            assertThat(detail.get("log").asString()).endsWith("words");
            assertThat(detail.get("setbacks")).hasSize(1);
            assertThat(one.setAside).isEmpty();
            assertThat(two.setAside).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void brokenWorkersCannotConfirmEachOthersTrouble(boolean askAgain) {
        Function<Task, Result.Builder> broken = task -> askAgain
                ? Result.newBuilder().setRetry(Problem.newBuilder().setReason("no licence"))
                : failure("no licence");
        try (ScriptedWorker sound = worker("sound", 1);
                ScriptedWorker one = worker("one", 2).running(broken);
                ScriptedWorker two = worker("two", 2).running(broken)) {
            String id = service.submit(job(evaluator, "budget: 8; algorithm: random; batch: 8"));
            // While the sound worker is busy with its first design, both others try all the rest.
            await().until(() -> one.acknowledged.size() + two.acknowledged.size() >= 14);
            sound.running(ScriptedWorker::solve);
            assertThat(service.awaitEnd(id).counts().ok()).isEqualTo(8);
            await().until(() -> one.setAside.contains(evaluator) && two.setAside.contains(evaluator));
            assertThat(sound.setAside).isEmpty();
        }
    }

    @Test
    void failureStandsOnceASoundWorkerConfirmsIt() {
        String id = service.submit(job(evaluator, "budget: 3; algorithm: random; batch: 3"));
        try (ScriptedWorker first = worker("first", 1)) {
            Task failing = first.take();
            try (ScriptedWorker sound = worker("sound", 1)) {
                Task solvable = sound.take();
                try (ScriptedWorker busy = worker("busy", 1)) {
                    busy.take();
                    first.deliver(failing, failure("diverged"));
                    sound.deliver(solvable, outputs(1, 2));
                    sound.deliver(sound.take(), failure("diverged"));
                    assertThat(service.show(id).counts().failed()).isOne();
                }
            }
        }
    }

    @Test
    void oneSlotWorkersClaimInOneCommit() {
        List<ScriptedWorker> crowd =
                IntStream.range(0, 12).mapToObj(i -> worker("w" + i, 1)).toList();
        String id = service.submit(job(evaluator, "budget: 12; algorithm: random; batch: 12"));
        assertThat(crowd).extracting(worker -> worker.take().getNumber()).doesNotHaveDuplicates();
        assertThat(service.sql()
                        .sql("SELECT count(DISTINCT xmin::text) FROM queue WHERE job_id = " + id)
                        .query(Integer.class)
                        .single())
                .isOne();
        crowd.forEach(ScriptedWorker::close);
    }

    @Test
    void spooledResultKeepsItsWorkersNameAndAStrangersIsCalledUnknown() {
        String id = service.submit(job(evaluator, "budget: 1; algorithm: random"));
        try (ScriptedWorker gone = worker("gone", 1);
                ScriptedWorker heir = ScriptedWorker.join(service, "heir", "another", 1)) {
            Task task = gone.take();
            Task foreign =
                    task.toBuilder().setTicket(UUID.randomUUID().toString()).build();
            for (Task each : List.of(task, task, foreign)) {
                heir.deliver(each, outputs(1, 2).setWorker("gone"));
            }
            assertThat(heir.unknown).containsExactly(foreign.getTicket());
        }
        assertThat(service.evaluations(id)).extracting(EvaluationView::worker).containsExactly("gone");
    }

    @Test
    void drainingWorkerGetsNothingNew() {
        String id = service.submit(job(evaluator, "budget: 3; algorithm: random; batch: 3"));
        try (ScriptedWorker leaving = worker("leaving", 1)) {
            Task task = leaving.take();
            leaving.send(WorkerMessage.newBuilder().setDrain(Drain.getDefaultInstance()));
            leaving.deliver(task, outputs(1, 2));

            assertThat(service.awaitJob(id, job -> job.message() != null).message())
                    .contains("Waiting for a worker");
            assertThat(leaving.tasks).isEmpty();
        }
    }

    @Test
    void rejectedSettingsStopTheJobAndCostNoBudget() {
        String id = service.submit(job(evaluator, "budget: 30; algorithm: random"));
        try (ScriptedWorker worker = worker("w", 1)) {
            worker.running(task ->
                    Result.newBuilder().setRejection(Problem.newBuilder().setReason("settings.mesh: too fine")));
            JobView job = service.awaitEnd(id);

            assertThat(job.state()).isEqualTo("failed");
            assertThat(job.message()).contains("settings.mesh: too fine");
            assertThat(job.counts().spent()).isZero();
        }
    }

    @Test
    void jobsShareSlotsEquallyWithinTheirCaps() {
        List<String> ids = Stream.of("", "", "; max_parallel: 1")
                .map(cap -> service.submit(job(evaluator, "budget: 20; algorithm: random; batch: 20" + cap)))
                .toList();
        ids.forEach(id -> service.awaitJob(id, job -> job.counts().queued() == 20));
        try (ScriptedWorker worker = worker("w", 7)) {
            Map<String, Long> shares = Stream.generate(worker::take)
                    .limit(7)
                    .collect(Collectors.groupingBy(Task::getJobId, Collectors.counting()));

            assertThat(shares).isEqualTo(Map.of(ids.get(0), 3L, ids.get(1), 3L, ids.get(2), 1L));
        }
    }
}
