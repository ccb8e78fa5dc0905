package io.infill.service.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.job.rest.EvaluationDetail;
import io.infill.job.rest.EvaluationView;
import io.infill.job.rest.Json;
import io.infill.proto.v1.Drain;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Released;
import io.infill.proto.v1.Result;
import io.infill.proto.v1.Task;
import io.infill.proto.v1.WorkerMessage;
import io.infill.service.testing.ManualJob;
import io.infill.service.testing.ScriptedWorker;
import io.infill.service.testing.TestService;
import io.infill.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CasesTest {
    private static final String TWO = "cases: {idle: {speed: 1, fluid: air}, cruise: {speed: 2, fluid: oil}}";
    private static final String THREE = TWO.replace("}}", "}, hot: {speed: 3, fluid: air}}");
    private final TestService service = TestService.shared();
    private final String evaluator = TestService.newEvaluator();
    private final List<ScriptedWorker> workers = new ArrayList<>();

    @AfterEach
    void leave() {
        workers.forEach(ScriptedWorker::close);
    }

    /** A job whose designs are the given values of x. */
    private String keys(String cases, double... starts) {
        return "evaluator: " + evaluator + "; algorithm: random; objectives: [{name: f, minimize: mean(f1)}];"
                + " constraints: ['max(f2) <= 5']; budget: " + starts.length + "; start: "
                + Arrays.stream(starts).mapToObj(x -> "{x: " + x + "}").toList() + "; " + cases;
    }

    private ScriptedWorker worker(int slots) {
        workers.add(ScriptedWorker.join(service, "w" + workers.size(), evaluator, slots));
        return workers.get(workers.size() - 1);
    }

    private static Map<String, Task> take(ScriptedWorker worker, int count) {
        return Stream.generate(worker::take).limit(count).collect(Collectors.toMap(Task::getCaseName, task -> task));
    }

    private static Map<String, String> inputs(Task task) {
        return task.getInputsList().stream()
                .collect(Collectors.toMap(
                        Input::getName,
                        input -> input.hasText()
                                ? input.getText()
                                : Numbers.format(input.getReal() + (double) input.getInteger())));
    }

    private static Result.Builder solve(Task task) {
        double speed = Double.parseDouble(inputs(task).get("speed"));
        return ScriptedWorker.outputs(task.getInputs(0).getReal() * speed, speed)
                .setSeconds(10)
                .setLogTail("log of " + task.getCaseName());
    }

    private EvaluationDetail detail(ManualJob job, int number) {
        return Json.MAPPER.readValue(
                service.get("/jobs/" + job.id() + "/evaluations/" + number).body(), EvaluationDetail.class);
    }

    private List<String> states(ManualJob job, int number) {
        return detail(job, number).cases().stream()
                .map(EvaluationDetail.CaseView::status)
                .toList();
    }

    @Test
    void eachCaseIsStoredByItselfAndTheLastSettlesTheDesign() {
        ManualJob job = ManualJob.of(keys(TWO, 0.5) + "; define: {flow: x * speed}");
        ScriptedWorker first = worker(2);
        Map<String, Task> tasks = take(first, 2);
        assertThat(inputs(tasks.get("cruise")))
                .isEqualTo(Map.of("x", "0.5", "speed", "2", "flow", "1", "fluid", "oil", "case", "cruise"));
        assertThat(tasks.get("cruise").getNeededOutputsList()).containsExactly("f1", "f2");
        assertThat(job.view().counts().running()).isOne();
        first.deliver(tasks.get("cruise"), solve(tasks.get("cruise")));
        assertThat(states(job, 1)).containsExactly("running", "ok");
        assertThat(job.rows()).isEmpty();

        first.send(WorkerMessage.newBuilder().setDrain(Drain.getDefaultInstance()));
        first.deliver(tasks.get("idle"), Result.newBuilder().setReleased(Released.getDefaultInstance()));
        // As from a spool folder: this worker was never given the ticket.
        ScriptedWorker other = ScriptedWorker.join(service, "spool", TestService.newEvaluator(), 1);
        workers.add(other);
        other.deliver(tasks.get("idle"), solve(tasks.get("idle")));

        EvaluationDetail design = detail(job, 1);
        assertThat(design.evaluation().objectives()).isEqualTo(Map.of("f", 0.75));
        assertThat(design.evaluation().seconds()).isEqualTo(20);
        assertThat(design.cases()).map(EvaluationDetail.CaseView::log).containsExactly("log of idle", "log of cruise");
        assertThat(design.constraints())
                .containsExactly(
                        new EvaluationDetail.CaseMargins("max(f2) <= 5", Map.of("idle", 4.0, "cruise", 3.0), "cruise"));
        assertThat(service.awaitEnd(job.id()).counts().cost()).isOne();
        assertThat(service.call("DELETE", "/api/v1/jobs/" + job.id(), "", TestService.TOKEN)
                        .status())
                .isEqualTo(204);
    }

    @Test
    void aFailedCaseEndsTheOthersButALateOneIsStored() {
        ManualJob job = ManualJob.of(keys(THREE, 0.5) + "; valid: f2 < 9");
        ScriptedWorker worker = worker(2);
        Map<String, Task> tasks = take(worker, 2);
        worker.deliver(tasks.get("cruise"), ScriptedWorker.outputs(1, 10).setSeconds(10));
        assertThat(job.rows().get(0).reason()).startsWith("Case 'cruise': The run is not valid");
        worker.deliver(tasks.get("idle"), solve(tasks.get("idle")));
        assertThat(states(job, 1)).containsExactly("ok", "failed", "missing");
        assertThat(worker.tasks).isEmpty();
    }

    @Test
    void aDesignThatFailedInACaseCountsOnceThatCaseIsGone() {
        ManualJob job = ManualJob.of(keys(THREE, 0.5));
        worker(1).running(task -> task.getCaseName().equals("hot") ? ScriptedWorker.failure("It melts.") : solve(task));
        service.awaitEnd(job.id());
        assertThat(job.rows().get(0).reason()).isEqualTo("Case 'hot': It melts.");
        job.amend(keys(TWO, 0.5));
        assertThat(job.front()).containsExactly(1);
        assertThat(job.put(keys(THREE.replace("speed: 3", "speed: 4"), 0.5), "").detail())
                .contains("hot.speed = 3", "another name");
    }

    @Test
    void theMissingCaseIsRunForTheFormerFrontAndThenForWhatTakesItsPlace() {
        ManualJob job = ManualJob.of(keys(TWO, 0.25, 0.5, 0.75));
        List<String> run = new CopyOnWriteArrayList<>();
        worker(1).running(task -> {
            run.add(task.getNumber() + task.getCaseName());
            return task.getCaseName().equals("hot") && task.getNumber() == 1
                    ? ScriptedWorker.outputs(0, 6)
                    : solve(task);
        });
        service.awaitEnd(job.id());
        run.clear();
        assertThat(String.join(" ", job.amend(keys(THREE, 0.25, 0.5, 0.75)).remarks()))
                .contains("3 designs lack a case", "--missing-cases");
        assertThat(job.rows()).map(EvaluationView::role).containsOnly("guides");
        for (int round = 0; round < 3; round++) {
            job.post("/front/rerun", "")
                    .json()
                    .forEach(started -> service.awaitEnd(started.at("/rerun/id").asString()));
        }
        assertThat(run).containsExactly("1hot", "2hot");
        assertThat(job.front()).containsExactly(5);
        assertThat(detail(job, 5).evaluation().objectives()).containsEntry("f", 1.0);
        assertThat(detail(job, 5).cases().get(0).log()).isEqualTo("log of idle");
        assertThat(job.view().counts().cost()).isEqualTo(3);
        assertThat(job.post("/evaluations/5/rerun?missing_cases=true", "").detail())
                .contains("lacks no case");

        service.awaitEnd(job.post("/evaluations/5/rerun", "").json().get("id").asString());
        assertThat(job.post("/evaluations/5/rerun/collect", "").body()).contains("with the same result");
        assertThat(run).hasSize(5);
    }

    @Test
    void aDesignUnderWayEndsWithTheCasesOfTheAmendedJob() {
        ManualJob job = ManualJob.of(keys(TWO, 0.5));
        ScriptedWorker worker = worker(2);
        Map<String, Task> tasks = take(worker, 2);
        worker.deliver(tasks.get("idle"), solve(tasks.get("idle")));
        job.amend(keys(THREE, 0.5));
        Task hot = worker.take();
        worker.deliver(hot, solve(hot));
        assertThat(states(job, 1)).containsExactly("ok", "running", "ok");
        job.amend(keys(THREE.replace("cruise: {speed: 2, fluid: oil}, ", ""), 0.5));
        assertThat(job.rows().get(0).objectives()).containsEntry("f", 1.0);
    }

    @Test
    void aDesignThatIsHalfDoneKeepsItsInput() {
        ManualJob job = ManualJob.of(keys(TWO, 0.5));
        ScriptedWorker worker = worker(1);
        Task idle = worker.take();
        worker.send(WorkerMessage.newBuilder().setDrain(Drain.getDefaultInstance()));
        worker.deliver(idle, solve(idle));
        String other = keys(TWO.replace("oil", "tar"), 0.5);
        assertThat(job.put(other, "").detail()).contains("cruise.fluid", "--old-results");
        job.amend(other, "?old_results=guide");
        ScriptedWorker next = worker(1);
        Task cruise = next.take();
        assertThat(inputs(cruise)).containsEntry("fluid", "oil");
        next.deliver(cruise, solve(cruise));
        assertThat(job.rows().get(0).reason()).isEqualTo("It ran with cruise.fluid = oil where the job has tar.");

        ManualJob copy = ManualJob.of(other.replace(evaluator, "manual"));
        copy.load(job.table());
        assertThat(copy.statuses()).containsExactly("guide");
    }

    @Test
    void aValueThatMovesIntoTheCasesIsComparedWithWhatTheyWereGiven() {
        String shared = keys("define: {speed: 1}; cases: {a: {n: 1}, b: {n: 2}}", 0.5);
        ManualJob job = ManualJob.of(shared);
        worker(2).running(CasesTest::solve);
        service.awaitEnd(job.id());
        assertThat(job.amend(
                                keys("cases: {a: {n: 1, speed: 1}, b: {n: 2, speed: 1}}", 0.5),
                                "?old_results=guide&dry_run=true")
                        .counting())
                .isOne();
        job.amend(keys("cases: {a: {n: 1, speed: 1}, b: {n: 2, speed: 4}}", 0.5), "?old_results=guide");
        assertThat(job.rows().get(0).reason()).isEqualTo("It ran with b.speed = 1 where the job has 4.");
    }

    @Test
    void designsUnderWayAreDroppedWhenAJobGetsItsFirstCases() {
        ManualJob job = ManualJob.of(keys("define: {speed: 1}", 0.5));
        ScriptedWorker worker = worker(1);
        Task whole = worker.take();
        job.amend(keys(TWO, 0.5));
        worker.deliver(whole, solve(whole));
        worker.running(CasesTest::solve);
        service.awaitEnd(job.id());
        assertThat(job.rows()).map(EvaluationView::role).containsExactly("guides", "counts");
    }

    @Test
    void casesOfDifferentVersionsMakeNoResultThatCounts() {
        ManualJob job = ManualJob.of(keys(TWO, 0.5));
        ScriptedWorker worker = worker(2);
        take(worker, 2)
                .forEach((name, task) -> worker.send(WorkerMessage.newBuilder()
                        .setResult(solve(task).setTicket(task.getTicket()).setEvaluatorVersion("v" + name))));
        assertThat(service.awaitEnd(job.id()).message()).contains("different versions");
        assertThat(job.statuses()).containsExactly("withdrawn");
        assertThat(job.rows().get(0).reason()).contains("idle on 'vidle'", "cruise on 'vcruise'");
    }

    @Test
    void aReleasedWorkerIsNotGivenCasesAndMaxParallelCountsSimulations() {
        ManualJob job = ManualJob.of(keys(THREE, 0.5) + "; max_parallel: 2");
        ScriptedWorker old = new ScriptedWorker(
                service,
                TestService.WORKER_TOKEN,
                ScriptedWorker.hello("old", evaluator, 4).setProtocol(0));
        workers.add(old);
        assertThat(job.view().message()).contains("can run load cases", "upgrade");
        take(worker(4), 2);
        assertThat(states(job, 1)).containsExactly("running", "running", "queued");
        assertThat(old.tasks).isEmpty();
    }
}
