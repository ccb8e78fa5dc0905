package io.infill.service.amendment;

import io.infill.job.CaseChanges;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import io.infill.service.store.job.JobChanges;
import io.infill.service.store.job.Question;
import io.infill.service.store.queue.CaseResults;
import io.infill.service.store.queue.CaseRuns;
import io.infill.service.store.queue.PendingDesigns;
import java.util.List;
import org.springframework.stereotype.Component;

/** Lets the designs that are under way follow an amendment of the load cases, so that they end with the new set. */
@Component
final class CaseQueue {
    private final CaseRuns runs;
    private final CaseResults results;
    private final PendingDesigns pending;
    private final EvaluationStore evaluations;
    private final JobChanges changes;

    CaseQueue(
            CaseRuns runs,
            CaseResults results,
            PendingDesigns pending,
            EvaluationStore evaluations,
            JobChanges changes) {
        this.runs = runs;
        this.results = results;
        this.pending = pending;
        this.evaluations = evaluations;
        this.changes = changes;
    }

    /** @param asked the locked job under its new file */
    void follow(Job asked, CaseChanges cases) {
        if (!cases.any() || asked.spec().manual()) {
            return;
        }
        List<Integer> queued = runs.queued(asked.id());
        if (cases.firstOrLast()) {
            // Only reruns are left by now.
            pending.drop(asked.id(), queued, "The job's load cases were changed. Ask for it again.");
            return;
        }
        Question question = asked.question();
        InputWriter inputs = new InputWriter(
                changes,
                asked.id(),
                row -> row.facts()
                        .input()
                        .completedBy(question.input(row.facts().values(), row.design())
                                .ofCases(cases.added())));
        evaluations.unfinished(asked).stream()
                .filter(row -> queued.contains(row.number()))
                .forEach(inputs::add);
        inputs.flush();
        runs.queueOnly(asked.id(), question.amendment(), cases.now().cases().names());
        results.settle(asked, queued);
    }
}
