package io.infill.service.proposal;

import io.infill.service.store.evaluation.Evaluation;
import io.infill.service.store.job.Ending;
import io.infill.service.store.job.Job;
import io.infill.text.Spelling;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;

/**
 * Stops a job whose simulator plainly does not work, before it burns the budget. It goes by the order proposed, since
 * failures tend to come back sooner than successes.
 */
final class FailureGuard {
    private static final int FIRST_EVALUATIONS = 20;
    private static final int FIRST_RESULTS = 3;

    private final Job job;
    private final NavigableMap<Integer, Evaluation> failed = new TreeMap<>();
    private boolean succeeded;

    FailureGuard(Job job) {
        this.job = job;
    }

    void add(Evaluation evaluation) {
        if (evaluation.imported()
                || succeeded
                || evaluation.status() == Evaluation.Status.PARTIAL
                || evaluation.status() == Evaluation.Status.WITHDRAWN) {
            return;
        }
        succeeded = evaluation.status() == Evaluation.Status.OK;
        if (succeeded) {
            failed.clear();
        } else if (evaluation.revision() > job.resumedAtRevision()) {
            failed.put(evaluation.number(), evaluation);
        }
    }

    /** @param last whether no further design will be proposed */
    Optional<Ending> verdict(SortedSet<Integer> pending, boolean last) {
        List<Evaluation> first = List.copyOf((pending.isEmpty() ? failed : failed.headMap(pending.first())).values());
        if (first.isEmpty()) {
            return Optional.empty();
        }
        List<Evaluation> answered = first.stream()
                .filter(evaluation -> evaluation.outputs().isPresent())
                .limit(FIRST_RESULTS)
                .toList();
        List<String> lacking = job.spec().goals().neededOutputs().stream()
                .filter(name -> answered.stream()
                        .noneMatch(
                                evaluation -> evaluation.outputs().orElseThrow().containsKey(name)))
                .toList();
        if (answered.size() == FIRST_RESULTS && !lacking.isEmpty()) {
            return stop(
                    "The first " + FIRST_RESULTS + " results all lack the output " + Spelling.list(lacking)
                            + ". Make the simulator return it, or correct the name in the job file.",
                    answered.get(0));
        }
        if (first.size() >= FIRST_EVALUATIONS || (last && pending.isEmpty())) {
            return stop(
                    "The first " + Math.min(first.size(), FIRST_EVALUATIONS)
                            + " evaluations all failed. 'infill check' tries one design and shows what happens.",
                    first.get(0));
        }
        return Optional.empty();
    }

    private static Optional<Ending> stop(String message, Evaluation example) {
        return Optional.of(
                new Ending(Ending.Cause.FAILURES, message + " Design " + example.number() + ": " + example.reason()));
    }
}
