package io.infill.benchmarks.histories;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Steps that bring in results from elsewhere. Each says whether it could be played. */
final class ImportSteps {
    private final Scene scene;
    private String lastExport = "";
    private String inputOfExport = "";

    ImportSteps(Scene scene) {
        this.scene = scene;
    }

    /** A user's table, with new designs, known ones, gaps, failures and perhaps another load. The choice is keep, guide or empty. */
    boolean table(String choice) {
        JobModel job = scene.job();
        boolean keep = choice.equals("keep");
        boolean guide = choice.equals("guide");
        boolean withLoad = job.defined.containsKey("load") && scene.dice.percent(60);
        List<String> columns = new ArrayList<>(job.variables.keySet());
        Stream.of("f", "g", "h", "r", "curve", "_sd.f").flatMap(job::columns).forEach(columns::add);
        columns.add("status");
        columns.addAll(withLoad ? List.of("load") : List.of());
        columns.addAll(job.levelled() ? List.of(JobModel.LEVEL) : List.of());
        StringBuilder table = new StringBuilder(String.join(",", columns)).append('\n');
        boolean usable = false;
        List<Fact> fresh = new ArrayList<>();
        List<Fact> twins = new ArrayList<>();
        List<Fact> unmatched = new ArrayList<>(scene.ledger.rows);
        for (int lines = 1 + scene.dice.below(4); lines > 0; lines--) {
            Fact fact = line(job, withLoad);
            table.append(columns.stream().map(column -> cell(job, fact, column)).collect(Collectors.joining(",")))
                    .append('\n');
            if (!Rules.placed(job, fact.variables)) {
                continue;
            }
            usable = true;
            fact.foreign = guide || (!keep && !Rules.ranWithInputOf(job, fact));
            fact.ofStudy = guide;
            Optional<Fact> known =
                    unmatched.stream().filter(row -> isKnown(fact, row)).findFirst();
            if (known.isEmpty()) {
                fresh.add(fact);
                unmatched.addAll(job.noisy() ? List.of() : List.of(fact));
            } else {
                scene.ledger.rows.stream().filter(row -> isKnown(fact, row)).forEach(twins::add);
                unmatched.removeIf(row -> job.noisy() && row == known.get());
            }
        }
        revise(twins, keep, guide && fresh.isEmpty() && twins.stream().noneMatch(Fact::declaredToGuide));
        Testbed.Reply reply =
                scene.send("POST", choice.isEmpty() ? "/import" : "/import?old_results=" + choice, table.toString());
        scene.log.add("  " + reply.body());
        Mismatch.same(
                "Imported rows",
                usable ? fresh.size() : -1,
                reply.status() == 400 ? -1 : reply.json().path("imported").asInt());
        scene.stored(fresh);
        return true;
    }

    /** The rows that the job had already take the role in which they are offered again. */
    private void revise(List<Fact> twins, boolean toCount, boolean toGuide) {
        for (Fact row : twins.stream().distinct().toList()) {
            boolean guides = Rules.ofAnotherSimulation(scene.job(), row);
            if (guides ? toCount : toGuide && row.imported && !row.withdrawn) {
                row.foreign = toGuide;
                row.ofStudy = toGuide;
                row.ofOtherVersion = false;
            }
        }
    }

    /** A table that leaves out the input also matches the imported rows that an amendment may have made guide. */
    private boolean matchesInput(Fact line, Fact row) {
        JobModel job = scene.job();
        if (row.sameInput(job, line)) {
            return true;
        }
        Fact stated = new Fact(job, row.withLevel());
        stated.defined = line.defined.cells().isEmpty() ? Named.NONE : row.defined;
        return row.imported && row.amendedSince && Rules.ofAnotherSimulation(job, row) && stated.sameInput(job, line);
    }

    /** The same input, the same outputs and the same end. */
    private boolean isKnown(Fact line, Fact row) {
        JobModel job = scene.job();

        return row.sameDesign(job, line)
                && row.sameResult(line)
                && matchesInput(line, row)
                && scene.ledger.alone(row).equals(Verdict.FAILED)
                        == scene.ledger.alone(line).equals(Verdict.FAILED);
    }

    private Fact line(JobModel job, boolean withLoad) {
        Dice dice = scene.dice;
        List<Fact> runs = Stream.concat(scene.ledger.rows.stream(), scene.ledger.underWay.stream())
                .filter(run -> job.levelled() || !run.coarse)
                .toList();
        Optional<Fact> known = runs.isEmpty() || dice.percent(60) ? Optional.empty() : Optional.of(dice.pick(runs));
        Named design = job.start.has("x") && dice.percent(20) ? job.start : scene.jobs.design(job);
        design = dice.percent(12) ? design.with("x", 1.5) : design;
        design = job.levelled() && dice.percent(40) ? design.with(JobModel.LEVEL, "coarse") : design;
        Fact fact = new Fact(job, known.map(Fact::withLevel).orElse(design));
        fact.imported = true;
        fact.settingsKnown = false;
        fact.defined = withLoad ? Named.NONE.with("load", fact.defined.cell("load")) : Named.NONE;
        fact.failed = dice.percent(10);
        fact.outputs = fact.failed ? Named.NONE : dice.outputs(job, 10);
        if (withLoad && dice.percent(40)) {
            fact.defined = fact.defined.with("load", dice.pick(List.of(100, 900)));
        }
        known.filter(row -> job.columns("f").allMatch(row.outputs::has) && dice.percent(40))
                .ifPresent(row -> {
                    fact.failed = false;
                    fact.outputs = job.cases.stream()
                            .map(name -> row.outputs.ofCase(name).inCase(name))
                            .reduce(Named::with)
                            .orElse(row.outputs)
                            .finite();
                    fact.defined = withLoad && row.defined.has("load")
                            ? fact.defined.with("load", row.defined.cell("load"))
                            : fact.defined;
                });
        return fact;
    }

    private String cell(JobModel job, Fact fact, String column) {
        Dimension variable = job.variables.get(column);
        if (variable != null) {
            return variable.matters(fact.variables) ? fact.variables.cell(column) : scene.dice.pick(List.of("", "99"));
        }
        return switch (column) {
            case "status" -> fact.failed ? "FAILED" : "COMPLETE";
            case "load" -> fact.defined.cell(column);
            case JobModel.LEVEL -> fact.withLevel().cell(column);
            default -> fact.outputs.isList(column) ? '"' + fact.outputs.cell(column) + '"' : fact.outputs.cell(column);
        };
    }

    /** The job's own table adds nothing, even one from before an amendment that left the input and the objectives alone. */
    boolean ownExport() {
        if (scene.ledger.rows.isEmpty()) {
            return false;
        }
        String input = scene.job().settings + " " + Rules.defined(scene.job(), Named.NONE.with("x", 0))
                + scene.job().objectives.values().stream().map(Expr::text).toList();
        boolean earlier = !lastExport.isEmpty() && input.equals(inputOfExport) && scene.dice.percent(40);
        inputOfExport = input;
        boolean keep = !earlier && scene.dice.percent(50);
        lastExport = earlier ? lastExport : scene.testbed.csv(scene.route("/evaluations"));
        Testbed.Reply reply = scene.send("POST", keep ? "/import?old_results=keep" : "/import", lastExport);
        if (!earlier || reply.status() != 400) {
            Mismatch.same(
                    "Rows that the job's own table adds",
                    0,
                    reply.json().path("imported").asInt());
        }
        scene.ledger.rows.forEach(
                row -> row.foreign &= !(keep && Rules.ofAnotherSimulation(scene.job(), row) && !row.declaredToGuide()));
        // A rerun may have given a related study's result again, which is then offered as one that holds.
        List<Fact> rows = scene.ledger.rows;
        revise(
                rows.stream()
                        .filter(row -> rows.stream().anyMatch(line -> !line.declaredToGuide() && isKnown(line, row)))
                        .toList(),
                keep,
                false);
        return true;
    }

    /** The history goes on in a new job that reuses this one. */
    boolean reuse() {
        Ledger old = scene.ledger;
        if (old.rows.size() < 3
                || !old.underWay.isEmpty()
                || old.rows.stream().anyMatch(row -> row.version.contains("v2"))) {
            return false;
        }
        JobModel job = scene.jobs.successor(old.job());
        job.keys = job.keys.without("evaluator_version").without("guide").with("reuse", "[" + old.id + "]");
        List<Fact> reused = offered(old, job).toList();
        for (Fact row : reused) {
            boolean held = !Rules.ofAnotherSimulation(old.job(), row);
            boolean sameQuestion = Rules.defined(old.job(), row.variables).agrees(Rules.defined(job, row.variables));
            if (held) {
                row.assumeInputOf(old.job());
            }
            row.foreign = held ? !sameQuestion : row.declaredToGuide() || !Rules.ranWithInputOf(job, row);
        }
        return continueIn(job, reused);
    }

    /** The history goes on in a new job that this one guides. */
    boolean guide() {
        Ledger old = scene.ledger;
        if (old.rows.size() < 3 || !old.underWay.isEmpty()) {
            return false;
        }
        JobModel job = scene.jobs.successor(old.job());
        job.keys = job.keys.without("reuse").with("guide", "[" + old.id + "]");
        List<Fact> copied = offered(old, job)
                .filter(row -> !old.alone(row).equals(Verdict.FAILED))
                .toList();
        for (Fact row : copied) {
            if (!Rules.ofAnotherSimulation(old.job(), row)) {
                row.assumeInputOf(old.job());
            }
            row.foreign = true;
            row.ofStudy = true;
            row.ofOtherVersion = false;
            row.rejected = false;
            row.failed = false;
            row.failedCase = "";
        }
        return continueIn(job, copied);
    }

    private static Stream<Fact> offered(Ledger old, JobModel job) {
        return old.rows.stream()
                .filter(row -> job.noisy() ? !row.withdrawn : !old.verdict(row).equals(Verdict.WITHDRAWN))
                .filter(row -> Rules.placed(job, row.variables))
                .sorted(Comparator.comparingInt(row -> row.number));
    }

    private boolean continueIn(JobModel job, List<Fact> rows) {
        for (Fact row : rows) {
            row.imported = true;
            row.ended = false;
            row.amendedSince = false;
        }
        scene.send("POST", "/cancel", "");
        scene.submit(job);
        scene.stored(rows);
        lastExport = "";
        return true;
    }
}
