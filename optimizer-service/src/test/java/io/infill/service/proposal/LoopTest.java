package io.infill.service.proposal;

import static io.infill.service.testing.ScriptedWorker.failure;
import static io.infill.service.testing.ScriptedWorker.outputs;
import static io.infill.service.testing.TestService.job;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.job.rest.JobView;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.service.runtime.JobCache;
import io.infill.service.runtime.ServiceOptions;
import io.infill.service.runtime.Tokens;
import io.infill.service.runtime.Wakeups;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.queue.Proposals;
import io.infill.service.testing.FaultyMethod;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoopTest {
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();

    private JobView run(String job, Function<Task, Result.Builder> simulator) {
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4)) {
            worker.running(simulator);
            return service.awaitEnd(service.submit(job));
        }
    }

    @Test
    void designsDependNeitherOnTheOrderOfResultsNorOnRebuilds() {
        String job = job(evaluator, "budget: 20; batch: 4; seed: 7");
        List<String> undisturbed =
                service.designs(run(job, ScriptedWorker::solve).id());

        try (ScriptedWorker worker = ScriptedWorker.join(service, "backwards", evaluator, 4)) {
            String id = service.submit(job);
            for (int batch = 0; batch < 5; batch++) {
                List<Task> tasks = Stream.generate(worker::take).limit(4).toList();
                for (int i = 3; i >= 0; i--) {
                    // Any change to the job makes the service rebuild the method from the database.
                    service.setBudget(id, 20);
                    worker.deliver(tasks.get(i), ScriptedWorker.solve(tasks.get(i)));
                }
            }
            assertThat(service.designs(id)).isEqualTo(undisturbed).doesNotHaveDuplicates();
            assertThat(service.evaluations(id).get(19).predicted()).containsOnlyKeys("f1", "f2");
            assertThat(service.show(id).optimizerCpuSeconds()).isPositive();
        }
    }

    @Test
    void staleReplicaCanNeitherProposeNorEndAJob() {
        String id = service.post("/jobs?paused=true", job(evaluator, "budget: 20; algorithm: random"))
                .json()
                .get("id")
                .asString();
        Job read = new JobStore(service.sql(), new JobCache(), ServiceOptions.local(new Tokens(List.of("t")))).get(id);
        Proposals proposals = new Proposals(service.sql(), new Wakeups());
        List<Candidate> batch = List.of(Candidate.unpredicted(Design.of(0.5, 0.5)));
        UUID owner = UUID.randomUUID();
        service.sql()
                .sql("UPDATE job SET owner = ? WHERE id = ?")
                .params(owner, read.id())
                .update();

        assertThat(proposals.commit(read, UUID.randomUUID(), batch, null, 0))
                .as("not the owner")
                .isFalse();
        assertThat(proposals.commit(read, owner, batch, null, 0)).isTrue();
        assertThat(proposals.commit(read, owner, batch, null, 0))
                .as("an earlier step")
                .isFalse();
        Ownership stale =
                new Ownership(service.sql(), ServiceOptions.local(new Tokens("t", Optional.empty(), Optional.empty())));
        assertThat(stale.end(read, new Ending(Ending.Cause.BUDGET, "stale"))).isFalse();
        assertThat(service.show(id).counts().queued()).isEqualTo(1);
    }

    @Test
    void withoutABatchAutoFollowsTheConnectedSlots() {
        String id = service.submit(job(evaluator, "budget: 100; max_parallel: 6"));
        assertThat(service.get("/demand?evaluator=" + evaluator)
                        .json()
                        .get("wanted_slots")
                        .asInt())
                .isEqualTo(6);
        try (ScriptedWorker small = ScriptedWorker.join(service, "small", evaluator, 2)) {
            assertThat(service.awaitJob(id, job -> job.counts().running() == 2)
                            .counts()
                            .queued())
                    .isZero();
            Task task = small.take();
            small.deliver(task, ScriptedWorker.solve(task));
            service.awaitJob(id, job -> job.counts().ok() == 1 && job.counts().running() == 2);

            try (ScriptedWorker large = ScriptedWorker.join(service, "large", evaluator, 50)) {
                assertThat(service.awaitJob(id, job -> job.counts().running() == 6)
                                .counts()
                                .queued())
                        .isZero();
                assertThat(large.take().getJobId()).isEqualTo(id);
            }
        }
    }

    @Test
    void jobStopsWhenItsFirstTwentyEvaluationsFailAndCanBeResumed() {
        JobView stopped =
                run(job(evaluator, "budget: 30; algorithm: random; batch: 5"), task -> failure("mesh folded"));
        assertThat(stopped.state()).isEqualTo("failed");
        assertThat(stopped.message()).contains("first 20", "mesh folded");
        assertThat(stopped.counts().failed()).isEqualTo(20);

        try (ScriptedWorker repaired = ScriptedWorker.join(service, "repaired", evaluator, 4)) {
            repaired.running(ScriptedWorker::solve);
            service.post("/jobs/" + stopped.id() + "/resume", "");
            assertThat(service.awaitEnd(stopped.id()).counts()).isEqualTo(new JobView.Counts(10, 20, 0, 0, 0, 0, 0));
        }
    }

    @Test
    void jobStopsWhenItsFirstResultsLackAnOutput() {
        String job = job(evaluator, "budget: 30; algorithm: random; batch: 1");
        JobView misspelt = run(job.replace("minimize: f2", "minimize: F2"), ScriptedWorker::solve);
        JobView unknown = run(job.replace("minimize: f2", "minimize: drag"), ScriptedWorker::solve);

        assertThat(misspelt.counts().failed()).isEqualTo(3);
        assertThat(unknown.counts().failed()).isEqualTo(12);
        assertThat(unknown.message()).contains("all lack the output drag", "f1, f2");
    }

    @Test
    void outputThatIsUndefinedForTheFirstDesignsDoesNotStopTheJob() {
        JobView job = run(job(evaluator, "budget: 10; algorithm: random; batch: 1"), task -> {
            Result.Builder result = ScriptedWorker.solve(task);
            if (task.getNumber() <= 8) {
                result.getSuccessBuilder().removeOutputs(1);
            }
            return result;
        });

        assertThat(job.cause()).isEqualTo("budget");
        assertThat(job.counts().ok()).isEqualTo(2);
    }

    @Test
    void formulasReferToTheStartDesignAlsoForRowsImportedBeforeItRan() {
        String id = service.submit(job(
                evaluator,
                "budget: 9; algorithm: random; batch: 4; start: [{x1: 0.5, x2: 0.5}]; constraints: [f2 <= start(f2)]"));
        service.post("/jobs/" + id + "/import", "x1,x2,f1,f2\n0.1,0.1,0.1,0.91\n0.9,0.1,0.9,0.11\n");
        assertThat(service.show(id).frontSize()).isZero();

        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4)) {
            worker.running(ScriptedWorker::solve);
            assertThat(service.awaitEnd(id).counts().ok()).isEqualTo(9);
        }

        assertThat(service.evaluations(id))
                .hasSize(11)
                .allSatisfy(row -> assertThat(row.violation())
                        .isEqualTo(Math.max(0, row.objectives().get("f2") - 0.75)));
    }

    @Test
    void jobWhoseFormulasNeedAFailedStartEndsAndTriesItAgainWhenResumed() {
        String job =
                job(evaluator, "budget: 5; algorithm: random; start: [{x1: 0, x2: 0}]; constraints: [f2 <= start(f2)]");
        try (ScriptedWorker worker = ScriptedWorker.join(service, "w", evaluator, 4)) {
            worker.running(task -> task.getNumber() == 1 ? failure("mesh folded") : ScriptedWorker.solve(task));
            JobView stopped = service.awaitEnd(service.submit(job));
            assertThat(stopped.message()).contains("refer to the start design", "mesh folded");

            service.post("/jobs/" + stopped.id() + "/resume", "");
            assertThat(service.awaitEnd(stopped.id()).counts().ok()).isEqualTo(4);
            assertThat(service.designs(stopped.id()).get(1)).isEqualTo("{\"x1\":0,\"x2\":0}");
        }
    }

    @Test
    void bestValueThatStillFallsIsNoStallBesideFarWorseResults() {
        JobView ended = run(
                job(evaluator, "budget: 40; algorithm: random; batch: 5; stop: {stall: 10}"),
                task -> outputs(task.getNumber() % 5 == 0 ? 1.0 / task.getNumber() : 1e4 * task.getNumber(), 1));

        assertThat(ended.cause()).isEqualTo("budget");
    }

    @Test
    void notANumberIsAFailureThatNamesTheOutput() {
        JobView job = run(
                job(evaluator, "budget: 2; algorithm: random"),
                task -> outputs(1, task.getNumber() == 1 ? Double.NaN : 2));

        assertThat(job.state()).isEqualTo("finished");
        assertThat(service.evaluations(job.id()).get(0).reason()).contains("f2 is NaN");
    }

    @Test
    void discreteSpaceThatRunsOutFinishesTheJob() {
        String job = job(evaluator, "budget: 30").replace("min: 0, max: 1", "type: integer, min: 0, max: 2");
        JobView ended = run(
                job,
                task -> outputs(
                        task.getInputs(0).getInteger(), task.getInputs(1).getInteger()));

        assertThat(ended.state()).isEqualTo("finished");
        assertThat(ended.message()).contains("all 9 possible designs");
        assertThat(service.designs(ended.id())).hasSize(9).doesNotHaveDuplicates();
    }

    @Test
    void withNothingFeasibleTheLeastViolatingDesignsAreShown() {
        JobView job = run(
                job(evaluator, "budget: 15; algorithm: random; constraints: [f1 >= 2, x2 <= 0.5]"),
                ScriptedWorker::solve);

        double best = service.evaluations(job.id()).stream()
                .mapToDouble(row -> row.objectives().get("f1"))
                .max()
                .orElseThrow();
        assertThat(job.message()).contains("No feasible design");
        assertThat(service.csv(job.id(), "front").lines()).hasSize(1);
        assertThat(service.get("/jobs/" + job.id() + "/closest")
                        .json()
                        .at("/0/violation")
                        .asDouble())
                .isEqualTo(2 - best);
        assertThat(service.evaluations(job.id()))
                .allMatch(row -> row.variables().get("x2").asDouble() <= 0.5);
    }

    @Test
    void jobStopsWhenTheFrontStallsButNotWhileItImproves() {
        String job = job(evaluator, "budget: 40; algorithm: random; batch: 5; stop: {stall: 10}");
        JobView ended = run(job, task -> outputs(Math.max(0, 20 - task.getNumber()), 1));

        assertThat(ended.cause()).isEqualTo("stalled");
        assertThat(ended.counts().ok()).isEqualTo(30);
    }

    @Test
    void deadlineEndsAJobThatNobodyServes() {
        assertThat(service.awaitEnd(service.submit(job(evaluator, "budget: 40; stop: {after: 1s}")))
                        .cause())
                .isEqualTo("deadline");
    }

    @Test
    void crashingAndSlowMethodsLeaveOtherJobsRunning() throws InterruptedException {
        String slow = service.submit(job(evaluator, "budget: 5; algorithm: {name: faulty, hang: true}"));
        assertThat(FaultyMethod.THINKING.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
        JobView crashed = service.awaitEnd(service.submit(job(evaluator, "budget: 5; algorithm: faulty")));

        assertThat(crashed.message()).contains("singular matrix");
        assertThat(run(job(evaluator, "budget: 5; algorithm: random"), ScriptedWorker::solve)
                        .state())
                .isEqualTo("finished");
        service.post("/jobs/" + slow + "/cancel", "");
        assertThat(FaultyMethod.INTERRUPTED.tryAcquire(60, TimeUnit.SECONDS))
                .as("cancel reaches the method")
                .isTrue();
    }
}
