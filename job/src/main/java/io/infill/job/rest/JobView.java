package io.infill.job.rest;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job as REST returns it, and as summary.json holds it.
 *
 * @param message what it waits for, or why it ended
 * @param cause why it ended, as one word
 * @param note what it reused from other jobs
 * @param revision rises whenever results are stored; pass it as {@code since} to get only newer evaluations
 * @param knee the number of the front's best compromise
 * @param versions how many of the rows that are not withdrawn each version of the simulator gave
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
        @Nullable Instant endedAt,
        @Nullable Integer knee,
        int amendments,
        Map<String, Integer> versions,
        @Nullable FidelityView fidelity) {

    /**
     * Imported designs are in neither {@code ok} nor {@code failed}, which add up to the evaluations made.
     *
     * @param withdrawn rows, of any of the other kinds, that no longer count
     * @param partial rows that only guide: they lack an output, lie outside the bounds or are of another input
     * @param cost the budget spent, in runs of the last level
     * @param superseded the job's own runs of an earlier simulation, which only guide. Like imported designs, they cost no
     *     budget and are in neither {@code ok} nor {@code failed}.
     * @param builtParts those of the imported rows that are simulated parts of another design
     */
    public record Counts(
            int ok,
            int failed,
            int running,
            int queued,
            int imported,
            int withdrawn,
            int partial,
            double cost,
            int superseded,
            int builtParts) {
        /** Of a job whose runs all cost the same. */
        public Counts(int ok, int failed, int running, int queued, int imported, int withdrawn, int partial) {
            this(ok, failed, running, queued, imported, withdrawn, partial, ok + failed, 0, 0);
        }

        public int spent() {
            return ok + failed;
        }

        /** The rows that have a result of any kind. */
        public int finished() {
            return ok + failed + imported + superseded;
        }
    }

    public record FidelityView(String name, List<LevelView> levels) {}

    /**
     * @param cost of a run, as a share of the last level's
     * @param learnt whether that comes from the run times
     * @param seconds the mean time of a run that did not fail
     */
    public record LevelView(
            String value,
            double cost,
            boolean learnt,
            int runs,
            @Nullable Double seconds) {}

    public record ObjectiveView(String name, boolean maximize) {}
}
