package io.infill.cli.launch;

import io.infill.cli.client.ServiceClient;
import io.infill.cli.display.Words;
import io.infill.cli.shell.CommandFailure;
import io.infill.job.rest.HistoryView;
import io.infill.job.rest.JobView;
import io.infill.job.rest.Json;
import io.infill.text.Spelling;
import io.infill.worker.evaluator.Evaluator;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Compares the simulator of a run with those that gave a folder's results, so that two are never mixed silently. */
final class SimulatorChange {
    private final ServiceClient client;
    private final JobView job;
    private final Evaluator evaluator;
    private final Map<String, HistoryView.Simulator> known = new HashMap<>();
    private final Set<String> kept = new TreeSet<>();
    private final List<String> others;

    SimulatorChange(ServiceClient client, JobView job, Evaluator evaluator) {
        this.client = client;
        this.job = job;
        this.evaluator = evaluator;
        client.get(ServiceClient.route(job.id(), "/history"), HistoryView.class)
                .simulators()
                .forEach(simulator -> known.put(simulator.version(), simulator));
        Optional.ofNullable(known.get(evaluator.version())).ifPresent(same -> kept.addAll(same.keeps()));
        others = job.versions().keySet().stream()
                .filter(version -> !isCurrent(version))
                .toList();
    }

    /** A simulator that has only ever failed is being repaired, and has no results to mix. */
    void requireChoice(Optional<String> choice, Path folder) {
        int rows = unsettled().stream()
                .mapToInt(version -> job.versions().getOrDefault(version, 0))
                .sum();
        if (rows > 0 && choice.isEmpty() && job.counts().ok() + job.counts().imported() > 0) {
            throw CommandFailure.wrongInput(
                    "The simulator has changed since it gave " + Words.count(rows, "result") + " in " + folder + ": "
                            + differences(unsettled())
                            + ". Nothing was changed. Add --old-results keep if those results still hold, or --old-results withdraw to take them out of the front and the models.");
        }
    }

    /** Carries the choice out, and puts this simulator on record. */
    void apply(Optional<String> choice, PrintWriter err) {
        String remark = "";
        if (choice.equals(Optional.of("withdraw")) && !others.isEmpty()) {
            int rows = others.stream().mapToInt(this::withdraw).sum();
            remark = "The simulator has changed: " + differences(others) + ". Withdrew " + Words.count(rows, "result")
                    + ".";
            kept.clear();
        } else if (!unsettled().isEmpty()) {
            remark = "The simulator has changed: " + differences(unsettled()) + ". Its earlier "
                    + (choice.isPresent()
                            ? "results are kept."
                            : "failures are kept; --old-results withdraw takes them out.");
            kept.addAll(others);
        } else if (known.containsKey(evaluator.version())
                && !changedParts(evaluator.version()).isEmpty()) {
            remark = "The simulator keeps its version, so the earlier results count, although "
                    + differences(List.of(evaluator.version())) + ".";
        }
        if (!remark.isEmpty()) {
            err.println(Words.harmless(remark));
        }
        if (!remark.isEmpty() || !known.containsKey(evaluator.version())) {
            record(remark);
        }
    }

    /** Whoever imports results into a run says that they hold for its simulator. */
    void keepImported() {
        List<String> brought = client.job(job.id()).versions().keySet().stream()
                .filter(version -> !isCurrent(version) && !kept.contains(version))
                .toList();
        if (kept.addAll(brought)) {
            record("Results of version " + Spelling.list(brought) + " were imported for it.");
        }
    }

    private List<String> unsettled() {
        return others.stream().filter(version -> !kept.contains(version)).toList();
    }

    /**
     * An older Infill's version covers less. Once a fuller one is on record for it, that one is compared. A recorded
     * version without a + is not an older Infill's: its simulator had nothing more to cover.
     */
    private boolean isCurrent(String version) {
        return version.equals(evaluator.version())
                || ((!known.containsKey(version) || version.contains("+"))
                        && evaluator.continues(version)
                        && (known.containsKey(evaluator.version())
                                || fuller(version).isEmpty()));
    }

    private Optional<String> fuller(String version) {
        return known.keySet().stream()
                .filter(other -> other.startsWith(version + "+"))
                .sorted()
                .findFirst();
    }

    private int withdraw(String version) {
        return client.changeRows(
                job.id(),
                "withdraw",
                Json.MAPPER
                        .createObjectNode()
                        .put("version", version)
                        .put("why", "The simulator has changed: " + differences(List.of(version)) + "."));
    }

    private void record(String remark) {
        ObjectNode request = Json.MAPPER.valueToTree(
                new HistoryView.Simulator(evaluator.version(), evaluator.versionParts(), List.copyOf(kept)));
        request.put(
                "summary",
                ("Run with version " + evaluator.version() + " of " + evaluator.name() + ". " + remark).strip());
        client.post(ServiceClient.route(job.id(), "/simulator"), request.toString(), HistoryView.class);
    }

    private String differences(List<String> versions) {
        List<String> parts = versions.stream()
                .flatMap(version -> changedParts(version).stream())
                .distinct()
                .toList();
        if (!parts.isEmpty()) {
            return Spelling.list(parts);
        }
        return "its version was " + Spelling.list(versions) + " and is now " + evaluator.version()
                + (evaluator.versionParts().isEmpty()
                        ? ""
                        : ", which stands for "
                                + Spelling.list(evaluator.versionParts().keySet()));
    }

    private List<String> changedParts(String version) {
        boolean exact = known.containsKey(version) && !version.contains("+");
        HistoryView.Simulator then = known.get(exact ? version : fuller(version).orElse(version));
        if (then == null) {
            return List.of();
        }
        Map<String, String> now = evaluator.versionParts();
        return Stream.concat(now.keySet().stream(), then.parts().keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(now.get(name), then.parts().get(name)))
                .map(name -> name
                        + (!now.containsKey(name)
                                ? " is gone"
                                : then.parts().containsKey(name) ? " differs" : " is new"))
                .toList();
    }
}
