package io.infill.benchmarks.histories;

import io.infill.job.rest.Json;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What the steps of one history share. */
final class Scene {
    final Testbed testbed;
    final Dice dice;
    final RandomJobs jobs;
    /** What has been done, for the report of a mismatch. */
    final List<String> log = new ArrayList<>();

    Ledger ledger;

    Scene(Testbed testbed, long seed) {
        this.testbed = testbed;
        dice = new Dice(seed);
        jobs = new RandomJobs(dice);
        ledger = new Ledger("", jobs.draw(dice.percent(40) ? "manual" : "sim" + seed));
    }

    void submit(JobModel job) {
        log.add("submit\n" + job.yaml().indent(4).stripTrailing());
        ledger = new Ledger(
                testbed.call("POST", "/jobs", job.yaml()).json().path("id").asString(), job);
    }

    JobModel job() {
        return ledger.job();
    }

    String route(String rest) {
        return "/jobs/" + ledger.id + rest;
    }

    JsonNode status() {
        return testbed.get(route(""));
    }

    Testbed.Reply send(String method, String rest, String body) {
        log.add(method + " " + rest
                + (body.contains("\n") ? "\n" + body.indent(4).stripTrailing() : " " + body));
        return testbed.call(method, route(rest), body);
    }

    /** Adds rows that the job has just stored. The manual leaves their numbers open, but not their order. */
    void stored(List<Fact> facts) {
        List<Integer> numbers = testbed.get(route("/evaluations"))
                .path("items")
                .valueStream()
                .map(row -> row.path("number").asInt())
                .filter(number -> ledger.row(number).isEmpty())
                .toList();
        Mismatch.same("New rows, of " + facts, facts.size(), numbers.size());
        for (int i = 0; i < facts.size(); i++) {
            facts.get(i).number = numbers.get(i);
            ledger.rows.add(facts.get(i));
        }
    }

    /** Checks a design that the job hands out. */
    void proposed(Named design) {
        Mismatch.require(Rules.allows(job(), design), "The job rules out " + design);
        Mismatch.require(
                job().design(design).matches(design.without(JobModel.LEVEL)),
                "Other variables were due than " + design);
        Mismatch.same("Whether a level is sent", job().levelled() || job().hadLevels, design.has(JobModel.LEVEL));
    }

    /** Tells the model which designs have no result yet, as that is the method's choice. */
    void notePending() {
        ledger.pending = testbed
                .select(
                        "SELECT variables::jsonb || jsonb_build_object('_number', number) FROM infill.evaluation WHERE job_id = "
                                + ledger.id + " AND status = 'pending' AND source = 'evaluated' AND NOT dropped")
                .stream()
                .map(json -> Named.of(Json.MAPPER.readTree(json)))
                .toList();
        ledger.pending.forEach(design -> ledger.queuedUnder.putIfAbsent((int) design.number("_number"), job()));
    }

    /** A job stops when its start design fails, and stays stopped until it is resumed. */
    void resumeIfFailed() {
        if (status().path("state").asString().equals("failed")) {
            send("POST", "/resume", "").accepted();
        }
    }

    /** The runs of the last level that the budget still pays for. */
    double budgetLeft() {
        return job().budget()
                - ledger.cost()
                - ledger.underWay.stream()
                        .filter(run -> !run.imported && !run.ended)
                        .count();
    }
}
