package io.infill.service.analysis;

import io.infill.job.JobSpec;
import io.infill.job.Tolerances;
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
    private final FrontYields yields;
    private final JobCache.Section<FrontTracker> trackers;

    FrontSummaries(EvaluationStore evaluations, EstimatedFronts estimated, FrontYields yields, JobCache cache) {
        this.yields = yields;
        trackers = cache.section(FrontTracker::bytes);
        this.estimated = estimated;
        this.evaluations = evaluations;
    }

    /** At least as new as the job. */
    public FrontSummary of(Job job) {
        return summary(job, true);
    }

    /** The same with the yields that a job's tolerances give, which take a fit. */
    public FrontSummary withYields(Job job) {
        FrontSummary summary = of(job);
        Tolerances tolerances = job.spec().tolerances();
        return tolerances.isEmpty() || tolerances.required().isPresent()
                ? summary
                : summary.with(yields.of(job, summary));
    }

    /** Whether the job's front is chosen by the models' estimates, and not by the results as they are. */
    public static boolean isEstimated(JobSpec spec) {
        return spec.noisy() || spec.tolerances().required().isPresent();
    }

    /** For a status that is polled: the estimated front of a running job may lag by a few seconds, as it takes a fit. */
    public FrontSummary recent(Job job) {
        return summary(job, false);
    }

    /** It takes no fit, even in a noisy job. */
    public RowCounts.Totals counts(Job job) {
        return tracker(job).summary().counts();
    }

    private FrontSummary summary(Job job, boolean current) {
        FrontSummary seen = tracker(job).summary();
        return isEstimated(job.spec()) ? estimated.of(job, seen, current) : seen;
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
