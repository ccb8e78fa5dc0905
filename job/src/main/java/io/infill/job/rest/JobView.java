package io.infill.job.rest;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job as REST returns it, and as summary.json holds it.
 *
 * @param message what it waits for, or why it ended
 * @param cause why it ended, as one word
 * @param note what it reused from other jobs
 * @param revision rises whenever results are stored; pass it as {@code since} to get only newer evaluations
 */
public record JobView(
        String id,
        String name,
        String state,
        @Nullable String message,
        @Nullable String cause,
        @Nullable String note,
        String evaluator,
        String algorithm,
        int budget,
        Counts counts,
        @Nullable Double hypervolume,
        boolean hypervolumeEstimated,
        List<Double> reference,
        int frontSize,
        long seed,
        double optimizerCpuSeconds,
        List<String> variables,
        List<ObjectiveView> objectives,
        long revision,
        Instant createdAt,
        @Nullable Instant endedAt) {

    /** Imported designs are in neither {@code ok} nor {@code failed}, which add up to the budget spent. */
    public record Counts(int ok, int failed, int running, int queued, int imported) {
        public int spent() {
            return ok + failed;
        }
    }

    public record ObjectiveView(String name, boolean maximize) {}
}
