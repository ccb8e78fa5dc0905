package io.infill.service.amendment;

import io.infill.core.api.Design;
import io.infill.service.intake.Submissions;
import io.infill.service.proposal.BudgetUse;
import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.JobStore;
import io.infill.service.store.job.SimulatorInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Lets the results of other versions of a job's simulator guide, and count again once their version is back. */
@Component
final class OtherVersions {
    private final JobStore jobs;
    private final JobChanges changes;
    private final EvaluationStore evaluations;
    private final Submissions submissions;

    /** How many rows have come to guide, and how many no longer do. */
    record Moved(int guiding, int back) {}

    OtherVersions(JobStore jobs, JobChanges changes, EvaluationStore evaluations, Submissions submissions) {
        this.jobs = jobs;
        this.changes = changes;
        this.evaluations = evaluations;
        this.submissions = submissions;
    }

    /**
     * For use in a transaction in which it is the job's turn.
     *
     * @param guiding the versions whose results are to guide
     */
    Moved revise(Job job, List<String> guiding, SimulatorChange change) {
        InputWriter toGuide = new InputWriter(
                changes,
                job.id(),
                row -> !row.facts().input().related() && guiding.contains(version(row))
                        ? row.facts().input().inStudy(SimulatorInput.OTHER_VERSION)
                        : row.facts().input());
        InputWriter back = new InputWriter(
                changes,
                job.id(),
                row -> SimulatorInput.OTHER_VERSION.equals(row.facts().input().study())
                                && !guiding.contains(version(row))
                                && change.holds(version(row))
                        ? row.facts().input().inStudy(null)
                        : row.facts().input());
        evaluations.newsAlone(job, 0, row -> {
            toGuide.add(row);
            back.add(row);
        });
        Moved moved = new Moved(toGuide.flush(), back.flush());
        if (moved.guiding() + moved.back() > 0) {
            changes.restartMethod(job.id());
            jobs.rejudge(job.id());
            priceAnew(jobs.get(job.id()));
        }
        return moved;
    }

    /** Lets the study begin again with its start designs, on the budget that the guiding runs have given back. */
    void begin(long id) {
        changes.reopen(id, List.of(Ending.Cause.EXHAUSTED, Ending.Cause.TARGET, Ending.Cause.STALLED));
        Job job = jobs.get(id);
        changes.reopen(id, job.unproposed() > 0 ? List.of(Ending.Cause.BUDGET) : List.of());
        List<Design> unstarted = new ArrayList<>(job.spec().start());
        evaluations.at(job, job.spec().start()).forEach(row -> row.design().ifPresent(unstarted::remove));
        submissions.proposeStart(jobs.get(id), unstarted);
    }

    private void priceAnew(Job job) {
        BudgetUse budget = new BudgetUse(job);
        evaluations.pending(job).forEach(budget::pending);
        evaluations.newsAlone(job, 0, budget::finished);
        jobs.setDiscount(job.id(), job.step(), budget.discount());
    }

    private static String version(Evaluation row) {
        return Objects.requireNonNullElse(row.evaluatorVersion(), "");
    }
}
