package io.infill.job.rest;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param alreadyKnown rows that the job holds already, with the same design and objectives
 * @param partial rows that are kept for the models, but stay off the front
 * @param note says what stands in for columns that the table lacks
 */
public record ImportReport(
        int imported,
        int alreadyKnown,
        int skippedCount,
        List<Skipped> skipped,
        int partialCount,
        List<Skipped> partial,
        @Nullable String note) {
    /** @param line of the file, or the design's number in the job that it came from */
    public record Skipped(int line, String reason) {}
}
