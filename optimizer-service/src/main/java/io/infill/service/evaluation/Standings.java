package io.infill.service.evaluation;

import io.infill.service.job.Job;
import io.infill.service.storage.RecentCache;
import org.springframework.stereotype.Component;

/** Each job's front, counts and hypervolume. Only a cache: any replica derives them from the evaluations. */
@Component
public final class Standings {
    private static final int CACHED_JOBS = 1000;

    private final EvaluationStore evaluations;
    private final RecentCache<Long, Tally> tallies = new RecentCache<>(CACHED_JOBS);

    public Standings(EvaluationStore evaluations) {
        this.evaluations = evaluations;
    }

    /** At least as new as the job. */
    public Standing of(Job job) {
        try {
            return tallies.get(job.id(), () -> new Tally(job.spec())).catchUp(job, evaluations);
        } catch (RuntimeException failure) {
            // A read that broke off halfway would be counted twice.
            tallies.forget(job.id());
            throw failure;
        }
    }
}
