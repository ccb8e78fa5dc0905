package io.infill.service.store.job;

import io.infill.job.JobSpec;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A row of the job table at one moment. The first migration explains the columns. */
public record Job(
        long id,
        Supplier<JobSpec> specLoader,
        long seed,
        int budget,
        JobState state,
        @Nullable String cause,
        @Nullable String message,
        @Nullable String note,
        @Nullable String evaluatorVersion,
        int designs,
        int imported,
        long revision,
        long resumedAtRevision,
        long step,
        int requested,
        double optimizerCpuSeconds,
        Instant createdAt,
        @Nullable Instant endedAt,
        Instant readAt) {

    /** May run a query, so never call it while reading rows: waiting for a second connection can starve the pool. */
    public JobSpec spec() {
        return specLoader.get();
    }

    /** The budget that is spent or promised to pending designs. */
    public int proposed() {
        return designs - imported;
    }

    public int unproposed() {
        return budget - proposed();
    }

    /** By the database's clock. */
    public boolean pastDeadline() {
        return spec().stop()
                .endOfTime(createdAt)
                .filter(end -> !readAt.isBefore(end))
                .isPresent();
    }
}
