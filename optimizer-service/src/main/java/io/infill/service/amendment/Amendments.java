package io.infill.service.amendment;

import io.infill.core.api.Design;
import io.infill.job.Amendment;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.service.intake.Submissions;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.PendingDesigns;
import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Gives a job a new file. Rows are judged when they are read, so only a choice for the old results
 * rewrites any, and a result that is on its way is simply judged by the new file.
 */
@Component
public final class Amendments {
    /** What becomes of the stored results when the simulator has changed. */
    public enum OldRows {
        KEEP,
        GUIDE,
        WITHDRAW
    }

    /** @param ifAmendments how often the job must have been amended so far, if that matters */
    public record Request(JobSpec spec, Optional<OldRows> oldRows, boolean dryRun, OptionalInt ifAmendments) {}

    /** What an amendment did, or would do. */
    public record Effect(List<String> changes, int rows, int counting, List<String> remarks) {}

    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobChanges changes;
    private final JobHistory history;
    private final EvaluationStore evaluations;
    private final PendingDesigns pending;
    private final Submissions submissions;
    private final CaseQueue cases;

    Amendments(
            TransactionTemplate transactions,
            JobStore jobs,
            JobChanges changes,
            JobHistory history,
            EvaluationStore evaluations,
            PendingDesigns pending,
            Submissions submissions,
            CaseQueue cases) {
        this.cases = cases;
        this.transactions = transactions;
        this.jobs = jobs;
        this.changes = changes;
        this.history = history;
        this.evaluations = evaluations;
        this.pending = pending;
        this.submissions = submissions;
    }

    /** Sending the same file again changes nothing, so a lost answer costs nothing. */
    public Effect amend(Job job, Request request) {
        return amend(job, request, false);
    }

    /** @param choiceUsed whether the choice for the old results has been put to use apart from the file */
    Effect amend(Job job, Request request, boolean choiceUsed) {
        JobSpec spec = request.spec();
        Amendment amendment = new Amendment(job.spec(), spec, job.seed());
        int now = job.question().amendment();
        if (request.ifAmendments().orElse(now) != now && amendment.changesFile()) {
            throw amendedMeanwhile(job, RefusedException.Why.CHANGED_MEANWHILE);
        }
        requireSameEvaluator(job, amendment);
        amendment.check(job.designs() > 0);
        requireChoice(job, amendment, request);
        Job asked = job.asking(jobs.amendedTo(job, spec));
        AmendmentPlan plan = new AmendmentPlan(job, asked, amendment, request.oldRows(), evaluations);
        JobFile.checkBudget(spec, plan.budget());
        Effect effect = plan.effect(choiceUsed);
        if (!request.dryRun() && amendment.changesFile()) {
            transactions.executeWithoutResult(status -> {
                commit(job, asked, plan, request);
                history.note(job.id(), "amended", summary(plan, effect, request));
            });
        }
        return effect;
    }

    /** A misspelt one can be corrected until something has run. */
    private void requireSameEvaluator(Job job, Amendment amendment) {
        if (amendment.changesEvaluator() && (!job.spec().reuse().isEmpty() || pending.anyRun(job))) {
            throw new InvalidInputException(
                    "evaluator",
                    "It was %s, and another evaluator makes another job. Start one, and import this job's results, with --guide unless they hold for it."
                            .formatted(InvalidInputException.quote(job.spec().evaluator())));
        }
    }

    private void requireChoice(Job job, Amendment amendment, Request request) {
        List<String> settings = Stream.concat(
                        amendment.changedSettings().stream(),
                        amendment.cases().changedLabels().stream().map(name -> "the value of " + name))
                .toList();
        if (!settings.isEmpty() && request.oldRows().isEmpty() && pending.anyResultOrRun(job)) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "This changes the simulation itself: " + Spelling.list(settings)
                            + ". Nothing was changed. Say whether the stored results, and those of runs under way, still hold. Give --old-results keep if they do, --old-results guide if the simulation is a similar one that the models can learn from, or --old-results withdraw if they are wrong (over REST, ?old_results=).");
        }
    }

    private void commit(Job read, Job asked, AmendmentPlan plan, Request request) {
        long id = read.id();
        JobSpec spec = plan.spec();
        jobs.takeTurn(id);
        // Most of them before the job is locked, since that can take seconds.
        withdrawFinished(id, plan);
        InputWriter inputs = new InputWriter(changes, id, plan.revision()::input);
        long seen = plan.revision().applies() ? evaluations.newsAlone(asked, 0, inputs::add) : 0;
        Job job = jobs.lock(id);
        if (job.question().amendment() != read.question().amendment()) {
            throw amendedMeanwhile(
                    job,
                    request.ifAmendments().isPresent()
                            ? RefusedException.Why.CHANGED_MEANWHILE
                            : RefusedException.Why.WRONG_STATE);
        }
        Set<Integer> unsent = spec.manual() ? Set.of() : pending.lockWaiting(id, true);
        requireSameEvaluator(job, plan.amendment());
        requireChoice(job, plan.amendment(), request);
        withdrawFinished(id, plan);
        if (plan.revision().applies()) {
            evaluations.newsAlone(asked, seen, inputs::add);
            evaluations.unfinished(asked).stream()
                    .filter(row -> !unsent.contains(row.number())
                            && !(spec.manual() && plan.revision().guidesVersions()))
                    .forEach(inputs::add);
        }
        boolean revised = inputs.flush() > 0;
        double refund = reviseQueue(job.asking(asked.question()), plan, unsent);
        boolean sameVersion = spec.evaluatorVersion().equals(job.spec().evaluatorVersion());
        changes.replaceFile(
                job,
                spec,
                sameVersion ? job.evaluatorVersion() : spec.evaluatorVersion().orElse(null));
        cases.follow(job.asking(asked.question()), plan.amendment().cases());
        jobs.setDiscount(id, jobs.get(id).step(), plan.discount() - refund);
        jobs.setBudget(id, plan.budget());
        if (!plan.amendment().sparesMethod() || plan.withdraws() || revised) {
            changes.restartMethod(id);
        }
        jobs.rejudge(id);
        Job amended = jobs.get(id).asking(asked.question());
        if (!amended.pastDeadline()) {
            changes.reopen(
                    id,
                    List.of(Ending.Cause.EXHAUSTED, Ending.Cause.TARGET, Ending.Cause.STALLED, Ending.Cause.DEADLINE));
            changes.reopen(id, amended.unproposed() > 0 ? List.of(Ending.Cause.BUDGET) : List.of());
        }
        submissions.proposeStart(jobs.get(id).asking(asked.question()), plan.unstarted(unsent));
    }

    private void withdrawFinished(long id, AmendmentPlan plan) {
        if (plan.withdraws() && plan.changesInput()) {
            changes.setWithdrawn(id, List.of(), null, plan.reason());
        } else if (plan.withdraws()) {
            changes.withdrawAllBut(id, plan.amendment().newVersion().orElseThrow(), plan.reason());
        }
    }

    /**
     * Drops the designs that are no longer wanted, and gives the new input to those that nobody has begun.
     *
     * @return the part of the discount that the dropped designs made up
     */
    private double reviseQueue(Job asked, AmendmentPlan plan, Set<Integer> unsent) {
        Question question = asked.question().ofMethod();
        Set<Integer> waiting = pending.lockWaiting(asked.id(), false);
        List<Evaluation> dropped = new ArrayList<>();
        List<PendingDesigns.Input> inputs = new ArrayList<>();
        for (Evaluation row : evaluations.pending(asked)) {
            Optional<Design> wanted = question.stillWanted(row.facts().values());
            // Whichever version would finish it, it is on record as one of another.
            boolean ofOtherVersion = row.facts().input().study() != null;
            if (plan.withdraws()
                    || ofOtherVersion
                    || (plan.amendment().cases().firstOrLast()
                            && !question.spec().manual())
                    || (wanted.isEmpty() && waiting.contains(row.number()))) {
                dropped.add(row);
            } else if (wanted.isPresent() && unsent.contains(row.number())) {
                inputs.add(PendingDesigns.Input.of(question, row.number(), wanted.get()));
            }
        }
        if (plan.withdraws()) {
            pending.withdrawAll(asked.id(), plan.reason());
        }
        pending.drop(asked.id(), dropped.stream().map(Evaluation::number).toList(), null);
        pending.replaceInputs(asked.id(), inputs);
        return dropped.stream().mapToDouble(plan::discountOf).sum();
    }

    private static String summary(AmendmentPlan plan, Effect effect, Request request) {
        boolean guides = request.oldRows().equals(Optional.of(OldRows.GUIDE));
        return (effect.changes().isEmpty() ? "The file's budget" : String.join("; ", effect.changes())) + ". "
                + effect.counting() + " of " + effect.rows() + " rows still counted."
                + (guides && plan.revision().applies() ? " Those of the earlier simulation only guide." : "")
                + (!guides
                                && !plan.withdraws()
                                && effect.rows() > 0
                                && !plan.amendment().changedSettings().isEmpty()
                        ? " They were kept, although the settings changed."
                        : "");
    }

    private static RefusedException amendedMeanwhile(Job job, RefusedException.Why why) {
        return new RefusedException(
                why,
                "Somebody else has amended job " + job.id()
                        + " since, and nothing was changed. Look at its file, and amend it again.");
    }
}
