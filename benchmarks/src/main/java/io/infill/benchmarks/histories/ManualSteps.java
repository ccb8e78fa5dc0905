package io.infill.benchmarks.histories;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Steps of experiments by hand. Each says whether it could be played. */
final class ManualSteps {
    private final Scene scene;

    ManualSteps(Scene scene) {
        this.scene = scene;
    }

    boolean experiment() {
        return ask() && (scene.ledger.underWay.isEmpty() || tell());
    }

    boolean ask() {
        if (!scene.job().manual() || scene.budgetLeft() < 1 || scene.ledger.startFailed()) {
            return false;
        }
        scene.resumeIfFailed();
        JsonNode designs = scene.send("POST", "/ask?count=" + (1 + scene.dice.below(3)), "")
                .json();
        for (JsonNode design : designs) {
            Named variables = Named.of(design.path("variables"));
            int number = design.path("number").asInt();
            Fact run = new Fact(scene.ledger.queuedUnder.getOrDefault(number, scene.job()), variables);
            run.number = number;
            scene.log.add("  #" + run.number + " " + variables);
            scene.proposed(variables);
            if (scene.ledger.underWay.stream().noneMatch(known -> known.number == run.number)) {
                scene.ledger.underWay.add(run);
            }
            // Whoever asks is shown today's input.
            scene.ledger.underWay.stream()
                    .filter(known -> known.number == number && !Rules.ranWithInputOf(scene.job(), known))
                    .forEach(this::giveTodaysInput);
        }
        Mismatch.require(
                !designs.isEmpty() || scene.status().path("cause").asString("").equals("exhausted"),
                "There is budget left, but nothing was asked for: " + scene.status());
        return true;
    }

    private void giveTodaysInput(Fact run) {
        run.defined = Rules.defined(scene.job(), run.variables);
        run.settings = scene.job().settings;
        run.foreign &= run.ended;
    }

    /** Also of a design that was asked for before an amendment. */
    boolean tell() {
        if (!scene.job().manual() || scene.ledger.underWay.isEmpty()) {
            return false;
        }
        Fact run = scene.dice.pick(scene.ledger.underWay);
        send(run.number, run).accepted();
        scene.ledger.finish(run, scene.job());
        return true;
    }

    boolean correct() {
        JobModel job = scene.job();
        List<Fact> wrong = scene.ledger.rows.stream()
                .filter(row -> row.withdrawn && Rules.listed(job, row.variables) && (job.levelled() || !row.coarse))
                .toList();
        if (!job.manual() || wrong.isEmpty()) {
            return false;
        }
        Fact row = scene.dice.pick(wrong);
        Fact run = new Fact(job, row.withLevel());
        run.imported = true;
        Testbed.Reply reply = send(row.number, run);
        // Told twice, or for a design that has a result again, it stores nothing.
        boolean settled = Stream.concat(
                        scene.ledger.rows.stream().filter(other -> !other.withdrawn),
                        Stream.of(row).filter(same -> same.ended && same.sameResult(run)))
                .anyMatch(other -> other.sameDesign(job, run));
        if (!settled
                || (reply.status() != 409
                        && scene.ledger.row(reply.json().path("number").asInt()).isEmpty())) {
            run.number = reply.json().path("number").asInt();
            scene.ledger.finish(run, job);
        }
        return true;
    }

    /** Draws the run's result, and perhaps other values than were asked for. */
    private Testbed.Reply send(int number, Fact run) {
        JobModel job = scene.job();
        String other = "";
        if (scene.dice.percent(25) && (job.levelled() || !run.coarse)) {
            Named values = scene.jobs.design(job);
            if (!scene.ledger.rows.isEmpty() && scene.dice.percent(50)) {
                Named known = job.design(scene.dice.pick(scene.ledger.rows).variables);
                values = Rules.allows(job, known) ? known : values;
            }
            if (!values.matches(job.design(run.variables))) {
                run.variables = values;
                giveTodaysInput(run);
            }
            other = ", variables: " + values;
        }
        run.failed = scene.dice.percent(12);
        while (!run.failed && !run.outputs.cells().keySet().containsAll(job.outputColumns())) {
            run.outputs = scene.dice.outputs(job, 25);
        }
        String result = run.failed ? "failure: it cracked" : "outputs: " + run.outputs;
        return scene.send("POST", "/tell", "{number: " + number + ", " + result + other + "}");
    }
}
