package io.infill.benchmarks.histories;

import io.infill.job.rest.Json;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Steps in which a worker takes a task, or delivers its result then or later. Each says whether it could be played. */
final class WorkerSteps {
    /** One simulation: of a whole design, or of one of its load cases. */
    private record Part(OneTaskWorker worker, JobModel asked) {
        Task task() {
            return worker.task().orElseThrow();
        }
    }

    /**
     * @param original the row that it simulates again, if it is a rerun
     * @param completes whether it takes over the other load cases from that row
     */
    private record Held(List<Part> parts, Fact run, Optional<Fact> original, boolean completes) {}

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
        hold(new Held(new ArrayList<>(), run, Optional.empty(), false), worker, job.cases);
        scene.proposed(inputs(task, false));
        Mismatch.require(
                job.noisy() || scene.ledger.counting().stream().noneMatch(row -> row.sameDesign(job, run)),
                "A design that has a result is simulated again");
    }

    boolean rerun() {
        return rerun(scene.ledger.rows, false);
    }

    /** A design of the user's own is stored like an imported one, unless the job has it already. */
    boolean tryDesign() {
        JobModel job = scene.job();
        Fact run = new Fact(job, scene.jobs.design(job));
        Testbed.Reply reply = scene.send("POST", "/try", run.variables.toString());
        if (job.manual()) {
            Mismatch.same("The answer to trying a design of a manual job", 409, reply.status());
            return true;
        }
        if (reply.status() == 409) {
            scene.notePending();
            Mismatch.require(
                    scene.ledger.pending.stream().anyMatch(design -> run.sameDesign(job, new Fact(job, design))),
                    "A design that is not under way cannot be tried");
            return true;
        }
        run.number = reply.json().path("number").asInt();
        Optional<Fact> earlier = Stream.concat(scene.ledger.rows.stream(), scene.ledger.underWay.stream())
                .filter(row -> row.number == run.number)
                .findAny();
        if (earlier.isPresent()) {
            Mismatch.require(
                    earlier.get().sameDesign(job, run) && !earlier.get().withdrawn,
                    "The tried design is taken for " + earlier.get());
            return true;
        }
        Mismatch.require(
                job.noisy() || scene.ledger.counting().stream().noneMatch(row -> row.sameDesign(job, run)),
                "A design that has a result is tried again");
        run.imported = true;
        run.version = version();
        OneTaskWorker worker = awaitRerun(run.number, run.version);
        Held tried = new Held(new ArrayList<>(), run, Optional.empty(), false);
        hold(tried, worker, job.cases);
        Mismatch.require(
                run.sameDesign(job, new Fact(job, inputs(worker.task().orElseThrow(), false))),
                "Another design is tried");
        return scene.dice.percent(40) || deliver(tried);
    }

    boolean runMissingCases() {
        JobModel job = scene.job();
        return rerun(
                scene.ledger.rows.stream()
                        .filter(row -> scene.ledger.verdict(row).equals(Verdict.PARTIAL)
                                && !Rules.missingCases(job, row).isEmpty()
                                && !row.version.contains("&"))
                        .toList(),
                true);
    }

    private boolean rerun(List<Fact> rows, boolean missing) {
        JobModel job = scene.job();
        if (job.manual() || rows.isEmpty() || held.stream().anyMatch(each -> each.original.isPresent())) {
            return false;
        }
        Fact original = scene.dice.pick(rows);
        boolean current = !missing && scene.dice.percent(30);
        Testbed.Reply reply = scene.send(
                "POST",
                "/evaluations/" + original.number + "/rerun?current_input=" + current + "&missing_cases=" + missing,
                "");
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
        List<String> cases = missing ? Rules.missingCases(job, original) : job.cases;
        Held rerun = new Held(new ArrayList<>(), run, Optional.of(original), cases.size() < job.cases.size());
        hold(rerun, worker, cases);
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

    /** Takes all the cases of a design, which go out before those of any later one. */
    private void hold(Held taken, OneTaskWorker first, List<String> cases) {
        held.add(taken);
        scene.ledger.underWay.add(taken.run);
        add(taken, first);
        while (taken.parts.size() < cases.size()) {
            add(taken, nextCase(taken));
        }
        Mismatch.same("The cases that went out", cases.isEmpty() ? Set.of("") : Set.copyOf(cases), caseNames(taken));
    }

    private static Set<String> caseNames(Held taken) {
        return taken.parts.stream().map(part -> part.task().getCaseName()).collect(Collectors.toSet());
    }

    private OneTaskWorker nextCase(Held taken) {
        OneTaskWorker worker = new OneTaskWorker(scene.testbed, scene.job().evaluator, taken.run.version);
        Mismatch.eventually(() -> worker.task().isPresent(), () -> "No further case came: " + scene.status());
        return worker;
    }

    private void add(Held taken, OneTaskWorker worker) {
        Part part = new Part(worker, scene.job());
        Task task = part.task();
        scene.log.add("take #" + task.getNumber() + " " + inputs(task, false) + inputs(task, true));
        taken.parts.add(part);
        Mismatch.same("The task's design", taken.original.orElse(taken.run).number, task.getNumber());
        Mismatch.same("The task's outputs", scene.job().outputs(), Set.copyOf(task.getNeededOutputsList()));
        Mismatch.same(
                "The task's settings", taken.run.settings, Named.of(Json.MAPPER.readTree(task.getSettingsJson())));
        Named due = taken.run.defined;
        if (!task.getCaseName().isEmpty()) {
            due = due.cells().keySet().stream()
                    .filter(name -> name.contains("."))
                    .reduce(due, Named::without, Named::with)
                    .with(due.ofCase(task.getCaseName()))
                    .with("case", task.getCaseName());
        }
        Named sent = inputs(task, true);

        Mismatch.require(due.matches(sent), "The task's defined values should be " + due);
    }

    /** Whether the designs under way would be sure to get a further case, with the input and version that they have. */
    boolean canFollowCases() {
        JobModel job = scene.job();
        return held.isEmpty()
                || (scene.status().path("state").asString().equals("running")
                        && !job.keys.has("evaluator_version")
                        && held.stream()
                                .allMatch(each -> !each.run.ended
                                        && !each.completes
                                        && Rules.allows(job, each.run.variables)
                                        && (job.levelled() || !each.run.coarse)
                                        && each.parts
                                                .get(0)
                                                .asked
                                                .defined
                                                .keySet()
                                                .equals(job.defined.keySet())));
    }

    /** After an amendment, the designs under way get a case that was added, and lose one that was removed. */
    void followCases() {
        JobModel job = scene.job();
        held.sort(Comparator.comparingInt(each -> each.run.number));
        for (Held each : held) {
            each.run.defined = Rules.defined(job, each.run.variables).with(each.run.defined);
            each.parts.stream()
                    .filter(part -> !job.cases.contains(part.task().getCaseName()))
                    .forEach(part -> part.worker.leave());
            each.parts.removeIf(part -> !job.cases.contains(part.task().getCaseName()));
            if (each.parts.size() < job.cases.size()) {
                add(each, nextCase(each));
            }
            Mismatch.same("The cases under way", Set.copyOf(job.cases), caseNames(each));
        }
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
        held.remove(taken);
        boolean mixed = false;
        if (scene.job().cases.isEmpty()) {
            deliverWhole(taken);
        } else {
            mixed = deliverCases(taken);
        }
        if (!mixed) {
            taken.original
                    .filter(original -> !original.withdrawn && !scene.job().noisy())
                    .ifPresent(original -> compare(original, run));
        }
        return true;
    }

    /** In any order, until one fails. Returns whether the design is withdrawn, as its cases are of different versions. */
    private boolean deliverCases(Held taken) {
        Fact run = taken.run;
        Dice dice = scene.dice;
        Optional<Fact> repeated = taken.original.filter(original -> !taken.completes && dice.percent(35));
        run.outputs = taken.completes ? taken.original.orElseThrow().outputs : Named.NONE;
        List<Part> left = new ArrayList<>(taken.parts);
        while (!left.isEmpty() && run.failedCase.isEmpty()) {
            Part part = left.remove(dice.below(left.size()));
            String name = part.task().getCaseName();
            Fact one = new Fact(part.asked, run.withLevel());
            one.failed = repeated.isEmpty() && dice.percent(5);
            Named drawn = dice.percent(2) ? dice.outputs(4).with("g", Double.NaN) : dice.outputs(4);
            Named outputs = one.failed
                    ? Named.NONE
                    : repeated.map(original -> original.outputs.ofCase(name)).orElse(drawn);
            one.outputs = outputs.inCase(name);
            scene.log.add("deliver " + name + " of #" + run.number + ": " + (one.failed ? "a failure" : outputs));
            part.worker.deliver(one.failed, outputs);
            run.outputs = run.outputs.with(one.outputs);
            run.failed = one.failed;
            run.rejected = !one.failed && Rules.rejects(part.asked.only(name), one);
            run.failedCase = run.failed || run.rejected ? name : "";
        }
        left.forEach(part -> part.worker.leave());
        scene.ledger.underWay.remove(run);
        scene.ledger.rows.add(run);
        String earlier = taken.completes ? taken.original.orElseThrow().version : "";
        boolean mixed = !earlier.isEmpty() && !earlier.equals(run.version);
        run.version = mixed ? "v1 & v2" : run.version;
        run.withdrawn |= mixed && run.failedCase.isEmpty();
        return mixed && run.failedCase.isEmpty();
    }

    private void deliverWhole(Held taken) {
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
        taken.parts.get(0).worker.deliver(run.failed, run.outputs);
        scene.ledger.finish(run, taken.parts.get(0).asked);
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
        held.forEach(each -> each.parts.forEach(part -> part.worker.reconnect(scene.testbed)));
        return true;
    }

    void leave() {
        held.forEach(each -> each.parts.forEach(part -> part.worker.leave()));
    }
}
