package io.infill.service.web.dashboard;

import io.infill.job.Goals;
import io.infill.service.analysis.FrontSummaries;
import io.infill.service.analysis.FrontSummary;
import io.infill.service.runtime.RecentCache;
import io.infill.service.store.job.Job;
import io.infill.service.store.sql.Columns;
import io.infill.text.InvalidInputException;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Hypervolume against evaluations. A front that is costly to measure is measured at fewer steps. */
@Component
public final class HypervolumeHistories {
    private static final int CACHED = 64;
    private static final int FEWEST_STEPS = 4;
    private static final int MOST_STEPS = 150;
    private static final double WORK = 5e7;
    private static final int ROWS_A_QUERY = 20_000;

    private record Key(long job, long revision, List<Double> reference) {}

    private final JdbcClient jdbc;
    private final FrontSummaries standings;
    private final RecentCache<Key, List<HypervolumeTrace.Step>> histories = new RecentCache<>(CACHED);

    HypervolumeHistories(JdbcClient jdbc, FrontSummaries standings) {
        this.jdbc = jdbc;
        this.standings = standings;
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
        FrontSummary standing = standings.of(job);
        List<Double> reference = given.isEmpty() ? standing.reference() : given;
        if (reference.isEmpty()) {
            return List.of();
        }
        return histories.get(new Key(job.id(), job.revision(), reference), () -> {
            double[] point = reference.stream().mapToDouble(Double::doubleValue).toArray();
            return replay(job, goals, new HypervolumeTrace(goals.flip(point), interval(standing, objectives)));
        });
    }

    // An empty item in the query arrives as null.
    private static boolean finite(Object value) {
        return value instanceof Double number && Double.isFinite(number);
    }

    private static int interval(FrontSummary standing, int objectives) {
        double cost = Math.pow(standing.front().size(), 2) * Math.pow(objectives - 1.0, 3);
        double steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, WORK / Math.max(1, cost)));
        return (int) Math.max(1, Math.ceil((standing.ok() + standing.failed()) / steps));
    }

    private List<HypervolumeTrace.Step> replay(Job job, Goals goals, HypervolumeTrace growth) {
        for (int from = 0; from < job.designs(); from += ROWS_A_QUERY) {
            jdbc.sql("""
                            SELECT source = 'evaluated', status = 'ok' AND violation = 0, objectives FROM evaluation
                            WHERE job_id = ? AND number > ? AND number <= ? AND revision <= ? ORDER BY number
                            """)
                    .params(job.id(), from, from + ROWS_A_QUERY, job.revision())
                    .query(row -> {
                        if (row.getBoolean(1)) {
                            growth.spend();
                        }
                        if (row.getBoolean(2)) {
                            growth.add(goals.flip(Columns.doubles(row, "objectives")));
                        }
                    });
        }
        return growth.finish();
    }
}
