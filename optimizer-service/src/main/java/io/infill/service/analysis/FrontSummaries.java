package io.infill.service.analysis;

import io.infill.service.runtime.JobCache;
import io.infill.service.store.evaluation.EvaluationStore;
import io.infill.service.store.job.Job;
import java.util.List;
import org.springframework.stereotype.Component;

/** Each job's front, counts and hypervolume. Only a cache: any replica derives them from the evaluations. */
@Component
public final class FrontSummaries {
    private record Key(long rejudgedAtRevision, boolean awaitsStart) {}

    private final EvaluationStore evaluations;
    private final EstimatedFronts estimated;
    private final JobCache.Section<FrontTracker> trackers;

    FrontSummaries(EvaluationStore evaluations, EstimatedFronts estimated, JobCache cache) {
        trackers = cache.section(FrontTracker::bytes);
        this.estimated = estimated;
        this.evaluations = evaluations;
    }

    /** At least as new as the job. */
    public FrontSummary of(Job job) {
        return summary(job, true);
    }

    /** For a status that is polled: the front of a running noisy job may lag by a few seconds, as it takes a fit. */
    public FrontSummary recent(Job job) {
        return summary(job, false);
    }

    /** It takes no fit, even in a noisy job. */
    public RowCounts.Totals counts(Job job) {
        return tracker(job).summary().counts();
    }

    private FrontSummary summary(Job job, boolean current) {
        FrontSummary seen = tracker(job).summary();
        return job.spec().noisy() ? estimated.of(job, seen, current) : seen;
    }

    /** The hypervolume after every so many evaluations. */
    public List<HypervolumeTrace.Step> trace(Job job, double[] minimisedReference, int interval) {
        return tracker(job).growth().replay(new HypervolumeTrace(minimisedReference, interval));
    }

    private FrontTracker tracker(Job job) {
        Key key = new Key(job.rejudgedAtRevision(), job.spec().awaitsStart());
        try {
            FrontTracker tracker = trackers.get(job.id(), key, () -> new FrontTracker(job.question()));
            tracker.catchUp(job, evaluations);
            return tracker;
        } catch (RuntimeException failure) {
            // A read that broke off halfway would be counted twice.
            trackers.forget(job.id(), 0);
            throw failure;
        }
    }
}
