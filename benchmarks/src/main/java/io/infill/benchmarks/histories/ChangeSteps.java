package io.infill.benchmarks.histories;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Steps that change the question or correct the record. Each says whether it could be played. */
final class ChangeSteps {
    private final Scene scene;

    ChangeSteps(Scene scene) {
        this.scene = scene;
    }

    boolean amend() {
        return amend(scene.jobs.amend(scene.job()));
    }

    boolean changeTolerance() {
        JobModel next = scene.job().copy();
        next.tolerance = !next.tolerance;
        return amend(next);
    }

    boolean changeCases(WorkerSteps workers) {
        if (scene.job().cases.isEmpty() || !workers.canFollowCases()) {
            return false;
        }
        amend(scene.jobs.withOtherCases(scene.job()));
        workers.followCases();
        return true;
    }

    private boolean amend(JobModel next) {
        Ledger ledger = scene.ledger;
        boolean mustSay = !next.settings.equals(scene.job().settings)
                && Stream.concat(ledger.rows.stream(), ledger.underWay.stream()).anyMatch(run -> !run.withdrawn);
        if (mustSay) {
            Testbed.Reply refusal = scene.testbed.call("PUT", scene.route("/spec"), next.yaml());
            Mismatch.require(
                    refusal.status() >= 400, "New settings were accepted without old_results:\n" + next.yaml());
        }
        boolean sameSettings = next.settings.equals(scene.job().settings);
        String oldResults = sameSettings && scene.dice.percent(60)
                ? ""
                : scene.dice.pick(List.of("keep", "keep", "guide", "guide", "withdraw"));
        String query = "/spec?" + (oldResults.isEmpty() ? "" : "old_results=" + oldResults + "&");
        Testbed.Reply dry = scene.testbed.call("PUT", scene.route(query + "dry_run=true"), next.yaml());
        JsonNode report =
                scene.send("PUT", query + "dry_run=false", next.yaml()).json();
        ledger.amend(next, oldResults);
        Mismatch.same(
                "The amendment's rows", ledger.rows.size(), report.path("rows").asInt());
        new Views(scene).rows();
        Mismatch.same(
                "The amendment's counting",
                ledger.counting().size(),
                report.path("counting").asInt());
        Mismatch.same(
                "The dry run's counting",
                ledger.counting().size(),
                dry.json().path("counting").asInt());
        return true;
    }

    boolean withdraw() {
        return mark(true, "/withdraw");
    }

    boolean restore() {
        return mark(false, "/restore");
    }

    private boolean mark(boolean withdrawn, String route) {
        List<Fact> rows = scene.ledger.rows.stream()
                .filter(row -> row.withdrawn != withdrawn)
                .toList();
        if (rows.isEmpty()) {
            return false;
        }
        Fact chosen = scene.dice.pick(rows);
        if (!chosen.version.isEmpty() && scene.dice.percent(10)) {
            scene.send("POST", route, "{version: " + chosen.version + "}").accepted();
            rows.stream().filter(row -> row.version.equals(chosen.version)).forEach(row -> row.withdrawn = withdrawn);
        } else {
            scene.send("POST", "/evaluations/" + chosen.number + route, "").accepted();
            chosen.withdrawn = withdrawn;
        }
        return true;
    }
}
