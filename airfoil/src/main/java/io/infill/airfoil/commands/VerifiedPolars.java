package io.infill.airfoil.commands;

import io.infill.extension.ReportData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What {@code infill verify} found, as the report shows it. It is kept beside the polars, so that each later report gets
 * it too.
 *
 * @param amendment of the job when it was verified; a report of another ignores this
 * @param baseline what the designs were compared with
 * @param baselinePolar in XFOIL's format, like each design's
 */
public record VerifiedPolars(int amendment, String baseline, String baselinePolar, Map<Integer, Verified> designs) {
    public static final String FOLDER = "polars";
    public static final ReportData IN_REPORT = new ReportData("verified", Path.of(FOLDER, "verified.json"));

    /** @param worse where it is worse than the baseline, as {@code fine} is where it is not */
    public record Verified(String polar, List<String> worse, List<String> fine) {}
}
