package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.job.rest.ImportReport.Skipped;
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
            ScoredResult verdict,
            String worker,
            @Nullable String version,
            @Nullable Double seconds) {}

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
