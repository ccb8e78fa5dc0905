package io.infill.service.amendment;

import io.infill.job.Amendment;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.SimulatorView;
import io.infill.service.analysis.CorrectedOutputs;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.OriginColumns;
import io.infill.service.analysis.RowCounts;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.text.Spelling;
import io.infill.text.document.Documents;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Continues a job with a simulator, and perhaps a file, that may have changed. All of it happens, or none. */
@Component
public final class Continuations {
    /** @param remark what has changed about the simulator; empty if nothing has */
    public record Outcome(String remark, Optional<Amendments.Effect> amendment) {}

    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobHistory history;
    private final EvaluationStore evaluations;
    private final FrontSummaries summaries;
    private final Withdrawals withdrawals;
    private final Amendments amendments;
    private final OtherVersions otherVersions;

    Continuations(
            TransactionTemplate transactions,
            JobStore jobs,
            JobHistory history,
            EvaluationStore evaluations,
            FrontSummaries summaries,
            Withdrawals withdrawals,
            Amendments amendments,
            OtherVersions otherVersions) {
        this.otherVersions = otherVersions;
        this.transactions = transactions;
        this.jobs = jobs;
        this.history = history;
        this.evaluations = evaluations;
        this.summaries = summaries;
        this.withdrawals = withdrawals;
        this.amendments = amendments;
    }

    public Outcome continueWith(Job job, SimulatorView.Request request, Optional<Amendments.OldRows> choice) {
        SimulatorView simulator = request.simulator();
        Optional<JobSpec> file = Optional.ofNullable(request.file()).map(json -> JobFile.read(Documents.read(json)));
        RowCounts.Totals counts = summaries.counts(job);
        // The new file may read an output that the rows hold and the old file did not read.
        CorrectedOutputs corrected = new CorrectedOutputs(file.orElse(job.spec()));
        if (!CorrectedOutputs.uncorrected(simulator.version()).equals(simulator.version())) {
            evaluations.forEachFinished(job, corrected::add);
        }
        SimulatorChange change = new SimulatorChange(
                simulator, history.simulators(job.id()), counts.versions().keySet(), corrected);
        // A simulator that has only ever failed is being repaired, and has no results to mix.
        if (choice.isEmpty() && !request.imported() && counts.ok() + counts.imported() + counts.superseded() > 0) {
            file.ifPresent(spec -> requireSameTemplates(new Amendment(job.spec(), spec, job.seed()), simulator));
            requireSameSimulator(change, counts);
        }
        boolean withdraw = choice.equals(Optional.of(Amendments.OldRows.WITHDRAW))
                && !change.others().isEmpty();
        boolean guide = choice.equals(Optional.of(Amendments.OldRows.GUIDE))
                && !change.others().isEmpty();
        return transactions.execute(status -> {
            jobs.takeTurn(job.id());
            String said = withdraw
                    ? withdraw(job, change)
                    : guide ? "" : remark(change, choice.isPresent(), request.imported());
            OtherVersions.Moved moved = guide || counts.originColumns().contains(OriginColumns.STUDY)
                    ? otherVersions.revise(job, guide ? change.others() : List.of(), change)
                    : new OtherVersions.Moved(0, 0);
            String remark = (said + remark(change, moved)).strip();
            if (!remark.isEmpty() || !change.isOnRecord()) {
                history.put(job.id(), change.settled(withdraw || guide));
                history.note(
                        job.id(),
                        "simulator",
                        ("Run with version " + simulator.version() + " of "
                                        + job.spec().evaluator() + ". " + remark)
                                .strip());
            }
            Optional<Amendments.Effect> effect = file.map(spec -> amendments.amend(
                    jobs.get(job.id()),
                    new Amendments.Request(spec, choice, false, OptionalInt.empty()),
                    !remark.isEmpty()));
            if (moved.guiding() > 0) {
                otherVersions.begin(job.id());
            }
            return new Outcome(remark, effect);
        });
    }

    private static void requireSameTemplates(Amendment amendment, SimulatorView simulator) {
        List<String> inputs = amendment.changedInputs().stream()
                .filter(simulator.templateNames()::contains)
                .toList();
        if (!inputs.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "The simulator's input has changed: a template is filled with " + Spelling.list(inputs)
                            + ", which is defined otherwise now. Nothing was changed. Add --old-results guide to let the models learn from the old results, which suits a changed load. Otherwise add --old-results keep if they still hold, or --old-results withdraw if they are wrong.");
        }
    }

    private static void requireSameSimulator(SimulatorChange change, RowCounts.Totals counts) {
        int rows = change.unsettled().stream()
                .mapToInt(version -> counts.versions().getOrDefault(version, 0))
                .sum();
        if (rows > 0) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "The simulator has changed since it gave " + results(rows) + ": "
                            + change.differences(change.unsettled())
                            + ". Nothing was changed. Add --old-results keep if those results still hold, --old-results guide to let only the models learn from them, or --old-results withdraw to take them out of the front and the models.");
        }
    }

    private String withdraw(Job job, SimulatorChange change) {
        int rows = 0;
        for (String version : change.others()) {
            rows += withdrawals
                    .withdraw(
                            job,
                            new Withdrawals.Selection(List.of(), version),
                            "The simulator has changed: " + change.differences(List.of(version)) + ".")
                    .size();
        }
        return "The simulator has changed: " + change.differences(change.others()) + ". Withdrew " + results(rows)
                + ".";
    }

    private static String remark(SimulatorChange change, boolean chosen, boolean imported) {
        if (change.unsettled().isEmpty()) {
            return change.differsUnderItsVersion()
                    ? "The simulator keeps its version, so the earlier results count, although "
                            + change.differences(List.of(change.settled(false).version())) + "."
                    : "";
        }
        if (imported) {
            return "The imported results are of version " + Spelling.list(change.unsettled())
                    + ", and are taken to hold for this simulator.";
        }
        return "The simulator has changed: " + change.differences(change.unsettled()) + ". Its earlier "
                + (chosen ? "results are kept." : "failures are kept; --old-results withdraw takes them out.");
    }

    private static String remark(SimulatorChange change, OtherVersions.Moved moved) {
        return (moved.guiding() == 0
                        ? ""
                        : " The simulator has changed: " + change.differences(change.others())
                                + ". The models are guided by its " + results(moved.guiding())
                                + " from before, at no cost to the budget.")
                + (moved.back() == 0
                        ? ""
                        : " The simulator is back at the version that gave " + results(moved.back()) + ", so "
                                + (moved.back() == 1 ? "that holds" : "those hold") + " again.");
    }

    private static String results(int count) {
        return count + (count == 1 ? " result" : " results");
    }
}
