package io.infill.job.rest;

import java.util.List;

/** @param alreadyKnown rows that the job holds already, with the same design and objectives */
public record ImportReport(int imported, int alreadyKnown, int skippedCount, List<Skipped> skipped) {
    /** @param line of the file, or the design's number in the job that it came from */
    public record Skipped(int line, String reason) {}
}
