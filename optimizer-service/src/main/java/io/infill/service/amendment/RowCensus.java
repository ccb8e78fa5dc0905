package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.job.Cases;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.GuideCounts;
import io.infill.service.store.job.Question;
import io.infill.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Counts how a job's finished rows fare under a question, and says why some do not count. */
final class RowCensus {
    private final Cases cases;
    private final List<String> outputsNeeded;
    private final Set<String> outputsSeen = new HashSet<>();
    private final Group withdrawn = new Group("withdrawn");
    private final Group failed = new Group("failed");
    private final Group outside = new Group("outside the bounds");
    private final Group foreign = new Group("of another simulation");
    private final Group built = new Group("simulated for the tolerances");
    private final Group lacking = new Group("without an output that the job reads");
    private final Set<String> versions = new TreeSet<>();
    private final GuideCounts guides;
    private int rows;
    private int counting;
    private int coarse;
    private int infeasible;

    RowCensus(Question question) {
        guides = new GuideCounts(question);
        cases = question.spec().cases();
        outputsNeeded = question.spec().goals().requiredOutputs().stream()
                .map(cases::plain)
                .distinct()
                .toList();
    }

    void add(Evaluation row) {
        rows++;
        guides.add(row);
        row.outputs().ifPresent(outputs -> outputs.names().forEach(name -> outputsSeen.add(cases.plain(name))));
        if (row.admitted()) {
            versions.add(Objects.requireNonNullElse(row.evaluatorVersion(), ""));
            counting += row.ranked() ? 1 : 0;
            coarse += row.ranked() ? 0 : 1;
            infeasible += row.ranked() && !row.feasible() ? 1 : 0;
        } else if (row.status() == Evaluation.Status.WITHDRAWN) {
            withdrawn.add(row);
        } else if (row.status() == Evaluation.Status.FAILED) {
            failed.add(row);
        } else if (row.status() == Evaluation.Status.GUIDE) {
            (row.judgement().fit().foreign() ? foreign : built).add(row);
        } else {
            (row.judgement().outside() ? outside : lacking).add(row);
        }
    }

    int rows() {
        return rows;
    }

    /** Of the rows that count; a row without one has the empty version. */
    Set<String> versions() {
        return versions;
    }

    int counting() {
        return counting;
    }

    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (infeasible > 0) {
            remarks.add(
                    "Of those that count, " + infeasible + (infeasible == 1 ? " breaks" : " break") + " a constraint.");
        }
        if (coarse > 0) {
            remarks.add(coarse + " ran at a coarse level, which guides the models and is never on the front.");
        }
        Stream.of(outside, lacking, foreign, built)
                .filter(Group::any)
                .map(Group::describe)
                .forEach(remarks::add);
        remarks.addAll(guides.remarks());
        Stream.of(failed, withdrawn).filter(Group::any).map(Group::describe).forEach(remarks::add);
        outputsNeeded.stream()
                .filter(name -> lacking.any() && !outputsSeen.isEmpty() && !outputsSeen.contains(name))
                .limit(3)
                .forEach(name -> remarks.add("No stored result has the output " + quote(name)
                        + ". If it is misspelt, amend again. " + Spelling.suggest(name, new TreeSet<>(outputsSeen))));
        return remarks;
    }

    private static final class Group {
        private final String kind;
        private int size;
        private String example = "";

        Group(String kind) {
            this.kind = kind;
        }

        void add(Evaluation row) {
            if (size++ == 0) {
                example = "design " + row.number() + (row.reason() == null ? "." : ": " + row.reason());
            }
        }

        boolean any() {
            return size > 0;
        }

        String describe() {
            return size + " " + kind + (size == 1 ? ", " : ", such as ") + example;
        }
    }
}
