package io.infill.service.analysis;

import io.infill.service.runtime.RecentCache;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import org.springframework.stereotype.Component;

/** Each job's front, counts and hypervolume. Only a cache: any replica derives them from the evaluations. */
@Component
public final class FrontSummaries {
    private static final int CACHED_JOBS = 1000;

    private final EvaluationStore evaluations;
    private final RecentCache<Long, FrontTracker> tallies = new RecentCache<>(CACHED_JOBS);

    public FrontSummaries(EvaluationStore evaluations) {
        this.evaluations = evaluations;
    }

    /** At least as new as the job. */
    public FrontSummary of(Job job) {
        try {
            return tallies.get(job.id(), () -> new FrontTracker(job.spec())).catchUp(job, evaluations);
        } catch (RuntimeException failure) {
            // A read that broke off halfway would be counted twice.
            tallies.forget(job.id());
            throw failure;
        }
    }
}
