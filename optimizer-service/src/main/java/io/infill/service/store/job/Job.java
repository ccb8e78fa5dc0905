package io.infill.service.store.job;

import io.infill.job.JobSpec;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A row of the job table at one moment. The migrations explain the columns. */
public record Job(
        long id,
        Supplier<Question> questionLoader,
        long seed,
        int budget,
        JobState state,
        @Nullable String cause,
        @Nullable String message,
        @Nullable String note,
        @Nullable String evaluatorVersion,
        int designs,
        int unbudgeted,
        double discount,
        long revision,
        long resumedAtRevision,
        long rejudgedAtRevision,
        int restartedAtDesign,
        long step,
        int requested,
        boolean mayRepeat,
        double optimizerCpuSeconds,
        Instant createdAt,
        @Nullable Instant endedAt,
        Instant readAt) {
    /** Ten runs at a tenth of the cost make one, whatever their sum is in binary. */
    public static final double ROUNDING = 1e-7;

    /** May run a query, so never call it while reading rows: waiting for a second connection can starve the pool. */
    public Question question() {
        return questionLoader.get();
    }

    /** May run a query, like {@link #question}. */
    public JobSpec spec() {
        return question().spec();
    }

    /** This job as it would be under another question. */
    public Job asking(Question other) {
        return new Job(
                id,
                () -> other,
                seed,
                budget,
                state,
                cause,
                message,
                note,
                evaluatorVersion,
                designs,
                unbudgeted,
                discount,
                revision,
                resumedAtRevision,
                rejudgedAtRevision,
                restartedAtDesign,
                step,
                requested,
                mayRepeat,
                optimizerCpuSeconds,
                createdAt,
                endedAt,
                readAt);
    }

    /** A method that starts anew must not draw the same random numbers again. */
    public long methodSeed() {
        return seed + ((long) restartedAtDesign << Integer.SIZE);
    }

    /** The revision after which a reader that has seen a given one must read: all, if the rows were judged anew since. */
    public long unseenAfter(long seenRevision) {
        return seenRevision < rejudgedAtRevision ? 0 : seenRevision;
    }

    /** The budget that is spent or promised to pending designs, rounded up. */
    public int proposed() {
        return proposedAt(discount);
    }

    /** The same if its designs were priced otherwise. */
    public int proposedAt(double otherDiscount) {
        return (int) Math.ceil(designs - unbudgeted - otherDiscount - ROUNDING);
    }

    public int unproposed() {
        return Math.max(0, budget - proposed());
    }

    /** By the database's clock. */
    public boolean pastDeadline() {
        return spec().stop()
                .endOfTime(createdAt)
                .filter(end -> !readAt.isBefore(end))
                .isPresent();
    }
}
