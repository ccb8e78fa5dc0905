package io.infill.benchmarks.histories;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The model of one job: its file, its rows, and what the manual says of them together. */
final class Ledger {
    private static final Named ANY_DESIGN = Named.NONE.with("x", 0);

    final String id;
    /** In the order in which they were stored. */
    final List<Fact> rows = new ArrayList<>();
    /** The runs that a worker holds, or a person has asked for. */
    final List<Fact> underWay = new ArrayList<>();

    /** The designs that have no result yet, each with its {@code _number}. */
    List<Named> pending = List.of();

    /** By number. A person may have begun any design, so in a manual job each keeps the input that it was queued with. */
    final Map<Integer, JobModel> queuedUnder = new TreeMap<>();

    /** The only ones that a rerun can send. */
    final Set<Named> settingsSoFar = new HashSet<>();

    private JobModel job;
    private double coarseCost;

    Ledger(String id, JobModel job) {
        this.id = id;
        this.job = job;
        coarseCost = job.coarseCost;
        settingsSoFar.add(job.settings);
    }

    JobModel job() {
        return job;
    }

    /** @param oldResults keep, guide, withdraw or empty */
    void amend(JobModel next, String oldResults) {
        boolean sameInput = next.settings.equals(job.settings)
                && Rules.defined(next, ANY_DESIGN).agrees(Rules.defined(job, ANY_DESIGN));
        String version = next.keys.cell("evaluator_version");
        boolean newVersion = !version.isEmpty() && !version.equals(job.keys.cell("evaluator_version"));
        boolean withdraws = oldResults.equals("withdraw") && (!sameInput || newVersion);
        rows.forEach(row -> row.withdrawn |= withdraws && !(sameInput && row.version.equals(version)));
        for (Fact run : Stream.concat(rows.stream(), underWay.stream()).toList()) {
            run.amendedSince = true;
            if (!sameInput) {
                changeInput(run, next, oldResults);
            }
            if (newVersion) {
                // The version of a run under way is not known yet.
                boolean other = !run.version.equals(version) || underWay.contains(run);
                run.ofOtherVersion = other && (run.ofOtherVersion || (oldResults.equals("guide") && !run.ofStudy));
            }
        }
        for (Fact run : underWay) {
            boolean endedBefore = run.ended;
            run.withdrawn |= withdraws;
            run.ended |= !run.imported
                    && (withdraws
                            || run.ofOtherVersion
                            || (job.manual()
                                    && !(Rules.allows(next, run.variables) && (next.levelled() || !run.coarse))));
            run.foreign |= run.ended && !endedBefore;
        }
        job = next;
        settingsSoFar.add(next.settings);
        coarseCost = next.levelled() ? next.coarseCost : coarseCost;
    }

    private void changeInput(Fact run, JobModel next, String oldResults) {
        if (oldResults.equals("keep") && Rules.ranWithInputOf(job, run)) {
            run.foreign = false;
        } else if (oldResults.equals("guide") && !run.wouldMatch(job, next)) {
            run.assumeInputOf(job);
            run.foreign = true;
        }
    }

    /** Whether it is a run of the job's own that costs no budget, as the simulation has changed since. */
    boolean superseded(Fact row) {
        return !row.imported && !row.ended && Rules.ofAnotherSimulation(job, row);
    }

    /** Stores the result of a run that was asked for under the given file. */
    void finish(Fact run, JobModel asked) {
        run.rejected = !run.failed && Rules.rejects(asked, run);
        underWay.remove(run);
        rows.add(run);
    }

    private boolean isStart(Fact run) {
        return job.start.has("x") && run.sameDesign(job, new Fact(job, job.start));
    }

    private Stream<Fact> startRows() {
        return rows.stream().filter(row -> !row.withdrawn && isStart(row) && !Rules.ofAnotherSimulation(job, row));
    }

    private boolean failed(Fact row) {
        return alone(row).equals(Verdict.FAILED);
    }

    Optional<Fact> startResult() {
        if (!job.needsStartResult()) {
            return Optional.empty();
        }
        Stream<Fact> results = startRows()
                .filter(row -> (!row.failed || row.excused(job))
                        && !Rules.breaksValid(job, row)
                        && job.formulas()
                                .flatMap(Expr::startOutputs)
                                .flatMap(job::columns)
                                .allMatch(row.outputs.finite()::has));
        if (!job.noisy()) {
            return results.findFirst();
        }
        List<Fact> usable = results.toList();
        Optional<Fact> firstOwn = usable.stream()
                .filter(row -> !row.imported && !row.ended)
                .min(Comparator.comparing(row -> row.number))
                .filter(first -> pending.stream()
                        .noneMatch(
                                design -> design.number("_number") < first.number && isStart(new Fact(job, design))));
        return usable.stream()
                .filter(row -> row.imported || row.ended || firstOwn.equals(Optional.of(row)))
                .findFirst();
    }

    /** A table lists the start design's results by number, and does not say which came first. */
    boolean startDependsOnOrder() {
        return startResult()
                        .filter(first -> startRows()
                                .anyMatch(row -> row.number < first.number
                                        && !verdict(row).equals(Verdict.WITHDRAWN)))
                        .isPresent()
                || (waitsForStart() && job.noisy() && startRows().findAny().isPresent());
    }

    boolean waitsForStart() {
        return job.needsStartResult() && startResult().isEmpty();
    }

    boolean startFailed() {
        return waitsForStart() && startRows().anyMatch(this::failed);
    }

    Verdict alone(Fact row) {
        return Rules.judge(
                job, row, startResult().map(start -> start.outputs).orElse(isStart(row) ? row.outputs : Named.NONE));
    }

    Verdict verdict(Fact row) {
        Verdict alone = alone(row);
        boolean repeats = !job.noisy()
                && alone.ok()
                && rows.subList(0, rows.indexOf(row)).stream()
                        .anyMatch(earlier -> !earlier.withdrawn
                                && earlier.sameDesign(job, row)
                                && alone(earlier).ok());
        return row.withdrawn || repeats ? Verdict.WITHDRAWN : alone;
    }

    List<Fact> counting() {
        return rows.stream().filter(row -> verdict(row).counts()).toList();
    }

    List<Integer> front() {
        List<Verdict> feasible =
                counting().stream().map(this::verdict).filter(Verdict::feasible).toList();
        return counting().stream()
                .filter(row ->
                        verdict(row).feasible() && feasible.stream().noneMatch(other -> other.beats(verdict(row))))
                .map(row -> row.number)
                .sorted()
                .toList();
    }

    double cost() {
        return rows.stream()
                .filter(row -> !row.imported && !row.ended && !superseded(row))
                .mapToDouble(row -> row.coarse ? coarseCost : 1)
                .sum();
    }

    Optional<Fact> row(int number) {
        return rows.stream().filter(row -> row.number == number).findFirst();
    }
}
