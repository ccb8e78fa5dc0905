package io.infill.job.rest;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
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
        @Nullable String note,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Row> preview) {

    public ImportReport(
            int imported,
            int alreadyKnown,
            int skippedCount,
            List<Skipped> skipped,
            int partialCount,
            List<Skipped> partial,
            @Nullable String note) {
        this(imported, alreadyKnown, skippedCount, skipped, partialCount, partial, note, null);
    }

    /** A new row as it was read. A list is given by its length. */
    public record Row(String role, Map<String, String> values) {}

    /** @param rows the first new ones, for a dry run */
    public ImportReport previewing(List<Row> rows) {
        return new ImportReport(imported, alreadyKnown, skippedCount, skipped, partialCount, partial, note, rows);
    }
    /** For a table of which so many rows were first stored as the results of waiting designs, and so were known. */
    public ImportReport afterAnswering(int answered) {
        String said = (answered == 1
                        ? "1 row is the result of a waiting design. "
                        : answered + " rows are the results of waiting designs. ")
                + (note == null ? "" : note);
        return answered == 0
                ? this
                : new ImportReport(
                        imported + answered,
                        alreadyKnown - answered,
                        skippedCount,
                        skipped,
                        partialCount,
                        partial,
                        said.strip());
    }

    /** @param line of the file, or the design's number in the job that it came from */
    public record Skipped(int line, String reason) {}
}
