package io.infill.service.evaluation;

import io.infill.core.api.Design;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Results from elsewhere, scored for a job.
 *
 * @param skipped the first of the rows that were left out
 */
public record OldResults(List<Known> designs, int skippedCount, List<Skipped> skipped) {
    private static final int MOST_LISTED = 1000;

    public record Known(
            Design design,
            Verdict verdict,
            String worker,
            @Nullable String version,
            @Nullable Double seconds) {}

    /** @param line of the file, or the design's number in the job that it came from */
    public record Skipped(int line, String reason) {}

    public static final class Builder {
        private final List<Known> designs = new ArrayList<>();
        private final List<Skipped> skipped = new ArrayList<>();
        private int skippedCount;

        public void add(Known known) {
            designs.add(known);
        }

        public void skip(int line, String reason) {
            if (++skippedCount <= MOST_LISTED) {
                skipped.add(new Skipped(line, reason));
            }
        }

        public OldResults build() {
            return new OldResults(designs, skippedCount, skipped);
        }
    }
}
