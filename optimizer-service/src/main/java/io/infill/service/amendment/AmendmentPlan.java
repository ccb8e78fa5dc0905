package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.job.Amendment;
import io.infill.job.JobSpec;
import io.infill.job.OutputValues;
import io.infill.service.proposal.BudgetUse;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.Judgement;
import io.infill.service.store.evaluation.Repeats;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.Question;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.job.Versions;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What an amendment would do to a job, from one pass over its rows under the new file. */
final class AmendmentPlan {
    static final String OTHER_SETTINGS = "It was simulated with other settings.";

    private final Job job;
    private final JobSpec spec;
    private final Amendment amendment;
    private final Optional<Amendments.OldRows> choice;
    private final List<String> changedInputs;
    private final List<String> addedCases;
    private final Question question;
    private final RowCensus census;
    private final Repeats repeats = new Repeats();
    private final BudgetUse budget;
    private final List<Design> unstarted;
    private final List<Evaluation> underWay;
    private final InputRevision revision;
    private final boolean changesInput;
    private boolean anyOldInput;
    private int superseded;
    private int lackingCases;

    /** @param asked the job under the new file */
    AmendmentPlan(
            Job job, Job asked, Amendment amendment, Optional<Amendments.OldRows> choice, EvaluationStore evaluations) {
        this.job = job;
        this.amendment = amendment;
        this.choice = choice;
        spec = asked.spec();
        changedInputs = amendment.changedInputs();
        addedCases = amendment.cases().added();
        question = asked.question();
        changesInput = amendment.changesInput();
        revision = new InputRevision(job.question(), asked.question(), amendment, choice);
        census = new RowCensus(asked.question());
        budget = new BudgetUse(asked);
        unstarted = new ArrayList<>(spec.start());
        // Before the finished ones are read, so that a design that finishes in between is not missed.
        List<Evaluation> pending = new ArrayList<>(evaluations.pending(asked));
        pending.forEach(budget::pending);
        pending.forEach(this::noteInput);
        pending.forEach(this::requireSameCases);
        Set<Integer> open = pending.stream().map(Evaluation::number).collect(Collectors.toCollection(HashSet::new));
        evaluations.newsAlone(asked, 0, row -> {
            open.remove(row.number());
            add(revision.applyTo(row));
        });
        underWay = pending.stream()
                .filter(row -> open.contains(row.number())
                        && !withdraws()
                        && (spec.manual() || !amendment.cases().firstOrLast()))
                .map(revision::applyTo)
                .toList();
    }

    private void add(Evaluation stored) {
        boolean withdrawnNow = withdraws(stored);
        Evaluation row = withdrawnNow ? stored.withdrawnFor(reason()) : stored;
        budget.finished(row);
        noteInput(row);
        if (!spec.noisy()) {
            repeats.note(row);
        }
        census.add(repeats.applyTo(row));
        superseded += row.superseded() ? 1 : 0;
        requireSameCases(row);
        lackingCases += MissingCases.of(spec, row).isEmpty() ? 0 : 1;
        if (!withdrawnNow && !row.judgement().fit().foreign()) {
            row.design().ifPresent(unstarted::remove);
        }
    }

    /** A row may hold results under the name of a case that is added, from an earlier file or another job. */
    private void requireSameCases(Evaluation row) {
        if (addedCases.isEmpty() || row.judgement().fit().foreign()) {
            return;
        }
        SimulatorInput wanted =
                question.input(row.facts().values(), row.design()).ofCases(addedCases);
        // A table's column for a value of a case that the job did not have was taken for an output.
        Map<String, Double> given =
                new HashMap<>(row.outputs().map(OutputValues::numbers).orElse(Map.of()));
        given.putAll(row.facts().input().defined());
        List<String> differences = new SimulatorInput(given, null, false)
                .labelled(row.facts().input().labels())
                .ofCases(addedCases)
                .differencesFrom(wanted);
        if (!differences.isEmpty()) {
            throw new InvalidInputException(
                    "cases",
                    "Design " + row.number() + " has a case of that name already, with " + Spelling.list(differences)
                            + ". Give the new case another name.");
        }
    }

    /** A row that is withdrawn, only guides, or is known to have run with the new values needs no warning. */
    private void noteInput(Evaluation row) {
        Judgement.Fit fit = row.judgement().fit();
        anyOldInput = anyOldInput
                || (row.withdrawn() == null
                        && !fit.foreign()
                        && (!fit.otherInput().isEmpty()
                                || !row.facts().input().defined().keySet().containsAll(changedInputs)));
    }

    JobSpec spec() {
        return spec;
    }

    Amendment amendment() {
        return amendment;
    }

    InputRevision revision() {
        return revision;
    }

    /**
     * The start designs that have not had their run.
     *
     * @param unsent the waiting designs, which get the new input. So do those that a person asks for again.
     */
    List<Design> unstarted(Set<Integer> unsent) {
        List<Design> left = new ArrayList<>(unstarted);
        underWay.stream()
                .filter(row -> spec.manual()
                        || unsent.contains(row.number())
                        || !row.judgement().fit().foreign())
                .forEach(row -> row.design().ifPresent(left::remove));
        return left;
    }

    double discount() {
        return budget.discount();
    }

    double discountOf(Evaluation pending) {
        return budget.discountOf(pending);
    }

    boolean changesInput() {
        return changesInput;
    }

    /** Whether stored results are withdrawn: all if the input changes, and otherwise those of other versions. */
    boolean withdraws() {
        return choice.equals(Optional.of(Amendments.OldRows.WITHDRAW))
                && (changesInput() || amendment.newVersion().isPresent());
    }

    String reason() {
        return changesInput()
                ? OTHER_SETTINGS
                : "It was not simulated with version "
                        + quote(amendment.newVersion().orElse("")) + ".";
    }

    private boolean withdraws(Evaluation row) {
        return withdraws()
                && (changesInput() || !isOfNewVersion(Objects.requireNonNullElse(row.evaluatorVersion(), "")));
    }

    private boolean isOfNewVersion(String version) {
        return amendment
                .newVersion()
                .filter(wanted -> Versions.continues(version, wanted))
                .isPresent();
    }

    /** A budget that was set apart from the file stays until the file's own changes. What is spent stays covered. */
    int budget() {
        if (spec.budget() == job.spec().budget() || job.state() == JobState.CANCELLED) {
            return job.budget();
        }
        return Math.max(spec.budget(), job.proposedAt(discount()));
    }

    /** @param choiceUsed whether the choice has been put to use apart from the file */
    Amendments.Effect effect(boolean choiceUsed) {
        List<String> differences = new ArrayList<>(amendment.changes());
        if (budget() != job.budget()) {
            differences.add("budget was " + job.budget() + " and is now " + budget());
        }
        List<String> remarks = new ArrayList<>(
                withdraws() && changesInput()
                        ? List.of("All are withdrawn, as they were simulated with other settings.")
                        : census.remarks());
        if (superseded > 0) {
            remarks.add("The job's "
                    + (superseded == 1
                            ? "run of an earlier simulation costs"
                            : superseded + " runs of an earlier simulation cost")
                    + " no budget any more, so that much is free for new runs.");
        }
        if (lackingCases > 0 && amendment.cases().any()) {
            remarks.add(MissingCases.remedy(job, lackingCases));
        }
        remarks.addAll(onSimulator(choiceUsed));
        amendment
                .droppedGuides()
                .forEach(id -> remarks.add("The rows that were copied from job " + id
                        + " go on guiding. 'infill withdraw' takes them out."));
        amendment
                .assumedLevel()
                .filter(unused -> census.rows() > 0)
                .ifPresent(levels -> remarks.add("The stored results are taken to be of the last level, "
                        + quote(levels.lastValue()) + ". If they are not, say so with 'was' under 'fidelity'."));
        if (budget() != spec.budget() && spec.budget() != job.spec().budget()) {
            remarks.add(
                    job.state() == JobState.CANCELLED
                            ? "The job is cancelled, so its budget stays at " + budget() + "."
                            : "The budget is " + budget() + ", as that much is spent or under way.");
        }
        List<String> known = job.spec().remarks();
        spec.remarks().stream().filter(remark -> !known.contains(remark)).forEach(remarks::add);
        return new Amendments.Effect(differences, census.rows(), census.counting(), remarks);
    }

    private List<String> onSimulator(boolean choiceUsed) {
        List<String> remarks = new ArrayList<>();
        if (choice.isEmpty() && anyOldInput && !changedInputs.isEmpty()) {
            remarks.add(
                    "The simulator is sent " + Spelling.list(changedInputs)
                            + ", and the stored results ran with the old value, as do any runs under way."
                            + " If it reads that value, they no longer hold. Amend with --old-results guide to learn from them all the same; if this amendment is made already, go back to the old value first. 'infill withdraw --all' takes them out.");
        }
        if (choice.isEmpty()
                && amendment.newVersion().isPresent()
                && !census.versions().stream().allMatch(this::isOfNewVersion)) {
            remarks.add(
                    "Results that are not of version "
                            + quote(amendment.newVersion().get())
                            + " still count. With --old-results guide they would only guide the models, and 'infill withdraw --of-version' takes them out.");
        }
        if (choice.isPresent()
                && !choiceUsed
                && !changesInput()
                && amendment.newVersion().isEmpty()) {
            remarks.add(
                    "The choice for the old results was not used, as the simulation has not changed. 'infill withdraw' takes results out.");
        }
        return remarks;
    }
}
