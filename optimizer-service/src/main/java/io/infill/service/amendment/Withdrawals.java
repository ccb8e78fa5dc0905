package io.infill.service.amendment;

import static io.infill.text.InvalidInputException.quote;

import io.infill.core.api.Design;
import io.infill.service.intake.Submissions;
import io.infill.service.runtime.RefusedException;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.evaluation.StoredResult;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.JobHistory;
import io.infill.service.store.job.JobState;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.sql.Columns;
import io.infill.text.Spelling;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes rows out of the front, the models and the hypervolume, and puts them back. The budget that they used stays spent. */
@Component
public final class Withdrawals {
    /**
     * Which rows: some by number, those of one version of the simulator, or with neither, all.
     */
    public record Selection(List<Integer> numbers, @Nullable String version) {}

    private final TransactionTemplate transactions;
    private final JobStore jobs;
    private final JobChanges changes;
    private final JobHistory history;
    private final EvaluationStore evaluations;
    private final Submissions submissions;

    Withdrawals(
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

    /** Returns the numbers of the rows that changed. */
    public List<Integer> withdraw(Job job, Selection rows, String why) {
        return set(job, rows, Columns.storable(why, StoredResult.MAX_REASON));
    }

    /** Returns the numbers of the rows that changed. */
    public List<Integer> restore(Job job, Selection rows) {
        return set(job, rows, null);
    }

    /** Removes an ended job with all that it holds. */
    public void delete(Job job) {
        transactions.executeWithoutResult(status -> {
            jobs.takeTurn(job.id());
            JobState state = jobs.lock(job.id()).state();
            if (!state.ended()) {
                throw new RefusedException(
                        RefusedException.Why.WRONG_STATE,
                        "Job %s is %s, so it cannot be deleted. Cancel it first.".formatted(job.id(), state.word()));
            }
            changes.delete(job.id());
        });
    }

    private List<Integer> set(Job job, Selection rows, @Nullable String reason) {
        rows.numbers().forEach(number -> requireFinished(job, number));
        return transactions.execute(status -> {
            jobs.takeTurn(job.id());
            List<Integer> changed = changes.setWithdrawn(job.id(), rows.numbers(), rows.version(), reason);
            if (!changed.isEmpty()) {
                changes.restartMethod(job.id());
                jobs.rejudge(job.id());
                if (reason != null) {
                    continueWithout(job, rows, changed);
                }
                history.note(job.id(), reason == null ? "restored" : "withdrawn", describe(rows, changed, reason));
            }
            return changed;
        });
    }

    private void continueWithout(Job job, Selection rows, List<Integer> withdrawn) {
        if (!rows.numbers().isEmpty()) {
            changes.reopen(job.id(), List.of(Ending.Cause.EXHAUSTED));
            return;
        }
        // The study begins again on another simulator, and so with its start designs.
        changes.reopen(job.id(), List.of(Ending.Cause.EXHAUSTED, Ending.Cause.TARGET, Ending.Cause.STALLED));
        Job now = jobs.get(job.id());
        List<Design> start = now.spec().start();
        submissions.proposeStart(
                now,
                evaluations.at(now, start).stream()
                        .filter(row -> Collections.binarySearch(withdrawn, row.number()) >= 0)
                        .flatMap(row -> row.design().stream())
                        .distinct()
                        .toList());
    }

    private void requireFinished(Job job, int number) {
        if (!evaluations.get(job, number).finished()) {
            throw new RefusedException(
                    RefusedException.Why.WRONG_STATE,
                    "Design " + number
                            + " has no result yet, so there is nothing to withdraw or restore. Nothing was changed.");
        }
    }

    private static String describe(Selection rows, List<Integer> changed, @Nullable String reason) {
        String which = (changed.size() == 1 ? "Design " : "Designs ")
                + Spelling.list(changed.stream().map(String::valueOf).toList());
        return which
                + (rows.version() == null ? "" : ", of version " + quote(rows.version()))
                + (reason == null || reason.isEmpty() ? "." : ": " + reason);
    }
}
