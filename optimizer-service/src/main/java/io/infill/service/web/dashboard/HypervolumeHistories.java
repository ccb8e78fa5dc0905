package io.infill.service.web.dashboard;

import io.infill.job.Goals;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.analysis.HypervolumeTrace;
import io.infill.service.runtime.JobCache;
import io.infill.service.store.job.Job;
import io.infill.text.InvalidInputException;
import java.util.List;
import org.springframework.stereotype.Component;

/** Hypervolume against evaluations. A front that is costly to measure is measured at fewer steps. */
@Component
public final class HypervolumeHistories {
    private static final int BYTES_A_STEP = 50;
    private static final int FEWEST_STEPS = 4;
    private static final int MOST_STEPS = 150;
    private static final double WORK = 5e7;

    private record Key(long revision, List<Double> reference) {}

    private final FrontSummaries summaries;
    private final JobCache.Section<List<HypervolumeTrace.Step>> histories;

    HypervolumeHistories(FrontSummaries summaries, JobCache cache) {
        histories = cache.section(steps -> (long) BYTES_A_STEP * steps.size());

        this.summaries = summaries;
    }

    /** @param given a reference point in the objectives' own signs, or none for the job's */
    public List<HypervolumeTrace.Step> of(Job job, List<Double> given) {
        Goals goals = job.spec().goals();
        int objectives = goals.objectives().size();
        if (!given.isEmpty()
                && (given.size() != objectives || !given.stream().allMatch(HypervolumeHistories::finite))) {
            throw new InvalidInputException(
                    "reference", given + " is not " + objectives + " numbers. Give one for each objective.");
        }
        FrontSummary summary = summaries.of(job);
        List<Double> reference = given.isEmpty() ? summary.reference() : given;
        if (reference.isEmpty()) {
            return List.of();
        }
        return histories.get(job.id(), reference.hashCode(), new Key(job.revision(), reference), () -> {
            double[] point = reference.stream().mapToDouble(Double::doubleValue).toArray();
            return summaries.trace(job, goals.flip(point), interval(summary, objectives));
        });
    }

    // An empty item in the query arrives as null.
    private static boolean finite(Object value) {
        return value instanceof Double number && Double.isFinite(number);
    }

    private static int interval(FrontSummary summary, int objectives) {
        double cost = Math.pow(summary.front().size(), 2) * Math.pow(objectives - 1.0, 3);
        double steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, WORK / Math.max(1, cost)));
        return (int)
                Math.max(1, Math.ceil((summary.counts().ok() + summary.counts().failed()) / steps));
    }
}
