package io.infill.benchmarks.histories;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Compares each of the product's views of a job with the model. */
final class Views {
    private static final Pattern CELL = Pattern.compile("(?:^|,)(\"(?:[^\"]|\"\")*\"|[^,]*)");

    private final Scene scene;
    private final Ledger ledger;
    private final List<Fact> rows;

    Views(Scene scene) {
        this.scene = scene;
        ledger = scene.ledger;
        scene.notePending();
        rows = ledger.rows.stream()
                .sorted(Comparator.comparingInt(row -> row.number))
                .toList();
    }

    void compare() {
        rows();
        table(parse(scene.testbed.csv(scene.route("/evaluations"))));
        front();
        counts();
    }

    void rows() {
        JsonNode items = scene.testbed.get(scene.route("/evaluations")).path("items");
        Mismatch.same("The rows", rows.stream().map(row -> row.number).toList(), numbers(items));
        for (int i = 0; i < rows.size(); i++) {
            Fact row = rows.get(i);
            JsonNode shown = items.path(i);
            Verdict verdict = ledger.verdict(row);
            String what = "Row " + row + "\n  is shown as " + shown;
            Mismatch.same(
                    what,
                    verdict.status() + " " + verdict.role() + " " + verdict.feasible(),
                    shown.path("status").asString() + " " + shown.path("role").asString() + " "
                            + shown.path("feasible").asBoolean());
            Mismatch.require(
                    !verdict.counts() || verdict.objectives().matches(Named.of(shown.path("objectives"))),
                    what + "\n  but has " + verdict);
            Mismatch.same(
                    what,
                    row.outputs.finite().withoutLists(),
                    Named.of(shown.path("outputs")).finite());
            Mismatch.require(
                    row.sameDesign(ledger.job(), new Fact(ledger.job(), Named.of(shown.path("variables")))), what);
        }
    }

    private void table(List<Named> lines) {
        Mismatch.same("Lines of evaluations.csv", rows.size(), lines.size());
        for (int i = 0; i < rows.size(); i++) {
            Fact row = rows.get(i);
            Named line = lines.get(i);
            Verdict verdict = ledger.verdict(row);
            Named due = Named.NONE
                    .with("_number", row.number)
                    .with("_status", verdict.status())
                    .with("_feasible", String.valueOf(verdict.feasible()))
                    .with("_source", row.imported ? "imported" : "evaluated");
            due = row.version.isEmpty() ? due : due.with("_version", row.version);
            Named design = ledger.job().design(row.variables);
            design = design.cell("skin").equals("ribbed") ? design : design.without("rib");
            for (Named part : List.of(due, design, row.outputs.finite(), verdict.objectives())) {
                Mismatch.require(
                        line.cells().keySet().containsAll(part.cells().keySet()) && part.agrees(line),
                        "evaluations.csv has " + line + "\n  in place of " + part);
            }
        }
    }

    /** A noisy job's front rests on estimates, so all that the model knows is that its rows count. */
    private void front() {
        JsonNode items = scene.testbed.get(scene.route("/front")).path("items");
        List<Integer> front = numbers(items).stream().sorted().toList();
        for (JsonNode item : items) {
            boolean ordered = item.path("yield_low").asDouble(1)
                            <= item.path("yield").asDouble(-1)
                    && item.path("yield").asDouble(2) <= item.path("yield_high").asDouble(0);
            // A model needs two results.
            Mismatch.require(
                    ledger.job().tolerance ? ordered || ledger.counting().size() < 2 : !item.has("yield"),
                    "The yield of " + item);
        }
        if (ledger.job().noisy()) {
            Mismatch.require(
                    ledger.counting().stream().map(row -> row.number).toList().containsAll(front),
                    "A row of the front does not count: " + front);
        } else {
            Mismatch.same("The front", ledger.front(), front);
        }
    }

    private void counts() {
        Predicate<Fact> paid = row -> !row.imported && !ledger.superseded(row);
        Predicate<Fact> failed = row -> ledger.alone(row).equals(Verdict.FAILED);
        Named due = Named.NONE
                .with("ok", count(row -> paid.test(row) && !failed.test(row)))
                .with("failed", count(row -> paid.test(row) && failed.test(row)))
                .with("superseded", count(ledger::superseded))
                .with("imported", count(row -> row.imported))
                .with("withdrawn", count(row -> ledger.verdict(row).equals(Verdict.WITHDRAWN)))
                .with(
                        "partial",
                        count(row -> ledger.verdict(row).role().equals("guides")
                                && !(ledger.verdict(row).ok() && Rules.bounded(ledger.job(), row.variables))))
                .with("cost", ledger.cost());
        Mismatch.same(
                "The counts",
                due,
                Named.of(scene.status().path("counts"))
                        .without("built_parts")
                        .without("running")
                        .without("queued"));
    }

    /** A job that has spent its budget ends, and one that has not does not end for that reason. */
    void end() {
        boolean spent = scene.budgetLeft() < 1;
        if (ledger.underWay.isEmpty()) {
            Mismatch.eventually(
                    () -> {
                        JsonNode job = scene.status();
                        return spent
                                ? job.hasNonNull("cause")
                                        || (ledger.job().levelled()
                                                && job.path("counts")
                                                                .path("queued")
                                                                .asInt()
                                                        > 0)
                                : !job.path("cause").asString("").equals("budget");
                    },
                    () -> "The budget left is " + scene.budgetLeft() + ", but the job is " + scene.status());
        }
    }

    private int count(Predicate<Fact> condition) {
        return (int) rows.stream().filter(condition).count();
    }

    /** SQL follows within seconds, which is too long to wait after every step. */
    void sql() {
        List<String> due = rows.stream()
                .map(row -> row.number + " " + ledger.verdict(row).role() + " "
                        + (ledger.verdict(row).counts() && ledger.verdict(row).feasible()))
                .toList();
        String query =
                "SELECT number || ' ' || role || ' ' || coalesce(role = 'counts' AND violation = 0, false) FROM infill.evaluation"
                        + " WHERE job_id = " + ledger.id + " AND role NOT IN ('pending', 'confirms') ORDER BY number";
        Mismatch.eventually(
                () -> due.equals(scene.testbed.select(query)),
                () -> "SQL has " + scene.testbed.select(query) + "\n  in place of " + due);
    }

    /** Export and import into a new job must give the same table, but for the numbers and the source. */
    void copy() {
        if (rows.isEmpty() || ledger.startDependsOnOrder()) {
            return;
        }
        String table = scene.testbed.csv(scene.route("/evaluations"));
        JobModel job = ledger.job().copy();
        job.keys = job.keys.without("reuse").without("guide");
        Testbed testbed = scene.testbed;
        String copy = "/jobs/"
                + testbed.call("POST", "/jobs?paused=true", job.yaml())
                        .json()
                        .path("id")
                        .asString();
        String report = testbed.call("POST", copy + "/import", table).accepted();
        List<Named> lines = parse(table);
        List<Named> copied = parse(testbed.csv(copy + "/evaluations"));
        Mismatch.same("Lines in a copy of\n" + table + report, lines.size(), copied.size());
        for (int i = 0; i < lines.size(); i++) {
            Mismatch.same(
                    "Row " + rows.get(i).number + " in a copy of\n" + table, bare(lines.get(i)), bare(copied.get(i)));
        }
        testbed.call("POST", copy + "/cancel", "").accepted();
        testbed.call("DELETE", copy, "").accepted();
    }

    /** A copy that has never had levels takes a pinned level for a plain variable. */
    private Named bare(Named line) {
        return (ledger.job().levelled() ? line : line.without("_level." + JobModel.LEVEL))
                .without("_number")
                .without("_source")
                .with("_reason", line.cell("_reason").replaceAll("esign \\d+", "esign N"));
    }

    private static List<Integer> numbers(JsonNode items) {
        return items.valueStream().map(item -> item.path("number").asInt()).toList();
    }

    /** Each line's cells that are not empty. */
    private static List<Named> parse(String table) {
        List<List<String>> lines = table.lines()
                .map(line -> CELL.matcher(line)
                        .results()
                        .map(cell -> cell.group(1).replaceFirst("^\"(\\[.*)\"$", "$1"))
                        .toList())
                .toList();
        List<Named> parsed = new ArrayList<>();
        for (List<String> line : lines.subList(1, lines.size())) {
            Named cells = Named.NONE;
            for (int i = 0; i < line.size(); i++) {
                cells = line.get(i).isEmpty() ? cells : cells.with(lines.get(0).get(i), line.get(i));
            }
            parsed.add(cells);
        }
        return parsed;
    }
}
