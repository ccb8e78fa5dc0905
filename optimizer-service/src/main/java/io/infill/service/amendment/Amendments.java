package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.job.Amendment;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.service.intake.Submissions;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Gives a job a new file. Rows are judged when they are read, so none is rewritten: the amendment is one short
 * transaction however large the job, and a result that is on its way is simply judged by the new file.
 */
@Component
public final class Amendments {
    private static final String OTHER_SETTINGS = "It was simulated with other settings.";

    /** What becomes of the stored results when the simulator has changed. */
    public enum OldRows {
        KEEP,
        WITHDRAW
    }

    /** What an amendment did, or would do. */
    public record Effect(List<String> changes, int rows, int counting, List<String> remarks) {}

    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobChanges changes;
    private final JobHistory history;
    private final EvaluationStore evaluations;
    private final Submissions submissions;

    Amendments(
            TransactionTemplate transactions,
            JobStore jobs,
            JobChanges changes,
            JobHistory history,
            EvaluationStore evaluations,
            Submissions submissions) {
        this.transactions = transactions;
        this.jobs = jobs;
        this.changes = changes;
        this.history = history;
        this.evaluations = evaluations;
        this.submissions = submissions;
    }

    /** Sending the same file again changes nothing, so a lost answer costs nothing. */
    public Effect amend(Job job, JobSpec spec, Optional<OldRows> oldRows, boolean dryRun) {
        Amendment amendment = new Amendment(job.spec(), spec, job.seed());
        amendment.check(job.designs() > 0);
        List<String> settings = amendment.changedSettings();
        if (!settings.isEmpty() && job.revision() > 0 && oldRows.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "This changes the simulation itself: " + Spelling.list(settings)
                            + ". Nothing was changed. Say whether the stored results still hold, with --old-results keep or --old-results withdraw (over REST, ?old_results=).");
        }
        int budget = budget(job, spec);
        JobFile.checkBudget(spec, budget);
        boolean withdraw = oldRows.equals(Optional.of(OldRows.WITHDRAW))
                && !(settings.isEmpty() && amendment.changedInputs().isEmpty());
        Job asked = job.asking(question(job, spec));
        RowCensus census = new RowCensus(spec);
        List<Design> unstarted = new ArrayList<>(spec.start());
        // Before the finished ones are read, so that a design that finishes in between is not missed.
        evaluations.pending(asked).forEach(row -> row.design().ifPresent(unstarted::remove));
        evaluations.news(
                asked,
                0,
                page -> page.forEach(row -> {
                    census.add(row);
                    row.design().ifPresent(unstarted::remove);
                }));
        Effect effect = effect(job, spec, amendment, withdraw, census);
        if (!dryRun
                && (!effect.changes().isEmpty() || spec.budget() != job.spec().budget())) {
            transactions.executeWithoutResult(status -> commit(job, spec, amendment, withdraw, effect, unstarted));
        }
        return effect;
    }

    /** A budget that was set apart from the file stays until the file's own changes. What is spent stays covered. */
    private static int budget(Job job, JobSpec spec) {
        return spec.budget() == job.spec().budget() ? job.budget() : Math.max(spec.budget(), job.proposed());
    }

    private Question question(Job job, JobSpec spec) {
        List<JobSpec> files =
                new ArrayList<>(jobs.files(job.id(), job.question().amendment()).stream()
                        .map(JobFile::restore)
                        .toList());
        files.add(spec);
        return new Question(files);
    }

    private static Effect effect(Job job, JobSpec spec, Amendment amendment, boolean withdraw, RowCensus census) {
        List<String> differences = new ArrayList<>(amendment.changes());
        int budget = budget(job, spec);
        if (budget != job.budget()) {
            differences.add("budget was " + job.budget() + " and is now " + budget);
        }
        List<String> remarks = new ArrayList<>(
                withdraw
                        ? List.of("All are withdrawn, as they were simulated with other settings.")
                        : census.remarks());
        if (!withdraw && census.rows() > 0 && !amendment.changedInputs().isEmpty()) {
            remarks.add(
                    "The simulator is sent " + Spelling.list(amendment.changedInputs())
                            + ", and the stored results ran with the old value. If it reads that value, they no longer hold: withdraw them with 'infill withdraw --all'.");
        }
        amendment
                .assumedLevel()
                .filter(unused -> census.rows() > 0)
                .ifPresent(levels -> remarks.add("The stored results are taken to be of the last level, "
                        + quote(levels.lastValue()) + ". If they are not, say so with 'was' under 'fidelity'."));
        if (budget != spec.budget() && spec.budget() != job.spec().budget()) {
            remarks.add("The budget is " + budget + ", as that much is spent or under way.");
        }
        return new Effect(differences, census.rows(), withdraw ? 0 : census.counting(), remarks);
    }

    private void commit(
            Job read, JobSpec spec, Amendment amendment, boolean withdraw, Effect effect, List<Design> unstarted) {
        long id = read.id();
        if (withdraw) {
            // Most of them before the job is locked, since that can take seconds.
            jobs.takeTurn(id);
            changes.setWithdrawn(id, List.of(), null, OTHER_SETTINGS);
        }
        Job job = jobs.lock(id);
        if (job.question().amendment() != read.question().amendment()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Somebody else has just amended job " + id + ". Look at its file, and amend it again.");
        }
        if (withdraw) {
            changes.setWithdrawn(id, List.of(), null, OTHER_SETTINGS);
            changes.withdrawPending(id, OTHER_SETTINGS);
        }
        boolean sameVersion = spec.evaluatorVersion().equals(job.spec().evaluatorVersion());
        changes.replaceFile(
                job,
                spec,
                sameVersion ? job.evaluatorVersion() : spec.evaluatorVersion().orElse(null));
        jobs.setBudget(id, budget(job, spec));
        if (!amendment.sparesMethod()) {
            changes.restartMethod(id);
        }
        jobs.rejudge(id);
        Job amended = job.asking(new Question(List.of(spec)));
        if (!amended.pastDeadline()) {
            changes.reopen(id, List.of(Ending.Cause.EXHAUSTED, Ending.Cause.STALLED, Ending.Cause.DEADLINE));
        }
        submissions.proposeStart(jobs.get(id).asking(amended.question()), withdraw ? spec.start() : unstarted);
        history.note(
                id,
                "amended",
                (effect.changes().isEmpty() ? "The file's budget" : String.join("; ", effect.changes())) + ". "
                        + effect.counting() + " of " + effect.rows() + " rows still counted."
                        + (!withdraw && !amendment.changedSettings().isEmpty()
                                ? " They were kept, although the settings changed."
                                : ""));
    }
}
