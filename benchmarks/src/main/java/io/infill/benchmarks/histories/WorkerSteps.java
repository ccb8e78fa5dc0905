package io.infill.benchmarks.histories;

import io.infill.job.rest.Json;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Steps in which a worker takes a task, or delivers its result then or later. Each says whether it could be played. */
final class WorkerSteps {
    /** @param original the row that it simulates again, if it is a rerun */
    private record Held(OneTaskWorker worker, JobModel asked, Fact run, Optional<Fact> original) {}

    private final Scene scene;
    private final List<Held> held = new ArrayList<>();

    WorkerSteps(Scene scene) {
        this.scene = scene;
    }

    boolean simulate() {
        return take() && (held.isEmpty() || deliver(held.get(held.size() - 1)));
    }

    /** Only where the manual promises a task or the job's end, so that there is always something to wait for. */
    boolean take() {
        JobModel job = scene.job();
        boolean mayWait = job.keys.has("batch") || job.levelled() || scene.ledger.waitsForStart();
        if (job.manual() || scene.budgetLeft() < 1 || scene.ledger.startFailed() || held.size() > (mayWait ? 0 : 2)) {
            return false;
        }
        scene.resumeIfFailed();
        OneTaskWorker worker = new OneTaskWorker(scene.testbed, job.evaluator, version());
        Mismatch.eventually(
                () -> worker.task().isPresent()
                        || scene.status().path("cause").asString("").equals("exhausted"),
                () -> "No task came: " + scene.status());
        if (worker.task().isEmpty()) {
            scene.log.add("exhausted");
            worker.leave();
            return true;
        }
        holdDesign(worker);
        return true;
    }

    private void holdDesign(OneTaskWorker worker) {
        JobModel job = scene.job();
        Task task = worker.task().orElseThrow();
        Fact run = new Fact(job, inputs(task, false));
        run.number = task.getNumber();
        run.version = worker.version();
        hold(new Held(worker, job, run, Optional.empty()));
        scene.proposed(inputs(task, false));
        Mismatch.require(
                job.noisy() || scene.ledger.counting().stream().noneMatch(row -> row.sameDesign(job, run)),
                "A design that has a result is simulated again");
    }

    boolean rerun() {
        JobModel job = scene.job();
        if (job.manual() || scene.ledger.rows.isEmpty() || held.stream().anyMatch(each -> each.original.isPresent())) {
            return false;
        }
        Fact original = scene.dice.pick(scene.ledger.rows);
        boolean current = scene.dice.percent(30);
        Testbed.Reply reply =
                scene.send("POST", "/evaluations/" + original.number + "/rerun?current_input=" + current, "");
        if (!Rules.listed(job, original.variables)
                || !Rules.bounded(job, original.variables)
                || (original.coarse && !job.levelled())) {
            Mismatch.same("The answer to a rerun of a design that the job no longer allows", 409, reply.status());
            return true;
        }
        if (!current && original.settingsKnown && !scene.ledger.settingsSoFar.contains(original.settings)) {
            Mismatch.same("The answer to a rerun with settings that the job has never had", 409, reply.status());
            return true;
        }
        Fact run = new Fact(job, original.withLevel());
        run.imported = true;
        run.number = Integer.parseInt(reply.json().path("id").asString().replaceFirst(".*-", ""));
        run.version = version();
        if (!current) {
            run.defined = run.defined.with(original.defined);
            run.settings = original.settingsKnown ? original.settings : run.settings;
            run.foreign = original.foreign || (original.withdrawn && !Rules.ranWithInputOf(job, original));
        }
        OneTaskWorker worker = awaitRerun(original.number, run.version);
        Task task = worker.task().orElseThrow();
        Held rerun = new Held(worker, job, run, Optional.of(original));
        hold(rerun);
        Mismatch.require(
                run.sameDesign(job, new Fact(job, inputs(task, false))), "The rerun is of " + inputs(task, false));
        return scene.dice.percent(40) || deliver(rerun);
    }

    /** Designs that were queued before it go out first. */
    private OneTaskWorker awaitRerun(int number, String version) {
        while (true) {
            OneTaskWorker worker = new OneTaskWorker(scene.testbed, scene.job().evaluator, version);
            Mismatch.eventually(() -> worker.task().isPresent(), () -> "No rerun came: " + scene.status());
            if (worker.task().orElseThrow().getNumber() == number) {
                return worker;
            }
            holdDesign(worker);
        }
    }

    private String version() {
        Named keys = scene.job().keys;
        if (keys.has("evaluator_version")) {
            return keys.cell("evaluator_version");
        }
        return keys.has("reuse") || scene.dice.percent(90) ? "v1" : "v2";
    }

    private void hold(Held taken) {
        Task task = taken.worker.task().orElseThrow();
        scene.log.add("take #" + task.getNumber() + " " + inputs(task, false) + inputs(task, true));
        held.add(taken);
        scene.ledger.underWay.add(taken.run);

        Mismatch.same("The task's outputs", scene.job().outputs(), Set.copyOf(task.getNeededOutputsList()));
        Mismatch.same(
                "The task's settings", taken.run.settings, Named.of(Json.MAPPER.readTree(task.getSettingsJson())));
        Named defined = inputs(task, true);
        Mismatch.require(
                taken.run.defined.matches(defined), "The task's defined values should be " + taken.run.defined);
    }

    private static Named inputs(Task task, boolean defined) {
        Named inputs = Named.NONE;
        for (Input input : task.getInputsList()) {
            if ((input.getKind() == Input.Kind.KIND_DEFINED) == defined) {
                String number = Named.text(input.hasReal() ? input.getReal() : (double) input.getInteger());
                inputs = inputs.with(input.getName(), input.hasText() ? input.getText() : number);
            }
        }
        return inputs;
    }

    boolean deliverLate() {
        return !held.isEmpty() && deliver(scene.dice.pick(held));
    }

    private boolean deliver(Held taken) {
        Fact run = taken.run;
        Dice dice = scene.dice;
        run.failed = dice.percent(12);
        run.outputs = run.failed ? Named.NONE : dice.outputs(10);
        if (!run.failed && dice.percent(5)) {
            run.outputs = run.outputs.with("g", Double.NaN);
        }
        taken.original.filter(original -> dice.percent(35)).ifPresent(original -> {
            run.failed = original.failed;
            run.outputs = original.outputs;
        });
        scene.log.add("deliver " + run);
        taken.worker.deliver(run);
        held.remove(taken);
        scene.ledger.finish(run, taken.asked);
        taken.original
                .filter(original -> !original.withdrawn && !scene.job().noisy())
                .ifPresent(original -> compare(original, run));
        return true;
    }

    /** A rerun that confirms a result adds no row, and one that contradicts a success is withdrawn. */
    private void compare(Fact original, Fact rerun) {
        Ledger ledger = scene.ledger;
        if (original.sameResult(rerun)
                && original.sameInput(ledger.job(), rerun)
                && ledger.alone(original).status().equals(ledger.alone(rerun).status())) {
            ledger.rows.remove(rerun);
        } else {
            rerun.withdrawn |= ledger.alone(original).ok();
        }
    }

    /** With a run under way, if there can be one. */
    boolean restart() {
        take();
        scene.log.add("restart");
        scene.testbed.restart();
        held.forEach(each -> each.worker.reconnect(scene.testbed));
        return true;
    }

    void leave() {
        held.forEach(each -> each.worker.leave());
    }
}
