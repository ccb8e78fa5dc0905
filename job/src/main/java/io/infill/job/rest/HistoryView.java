package io.infill.job.rest;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What has been done to a job, oldest first.
 *
 * @param simulators the versions that {@code infill run} has started it with
 */
public record HistoryView(List<Entry> events, List<Simulator> simulators) {
    /** @param kind submitted, amended, imported, withdrawn, restored, corrected, rerun, tried, built or simulator */
    public record Entry(Instant at, String kind, String summary) {}

    /**
     * @param parts a hash of each file and setting behind the version, by name
     * @param keeps other versions whose results the user has declared to hold for this one
     */
    public record Simulator(String version, Map<String, String> parts, List<String> keeps) {}
}
