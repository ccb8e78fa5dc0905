package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.job.rest.ImportReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Results from elsewhere, judged for a job, and the first few of those that are left out or count only in part. */
public final class OldResults {
    private static final int MOST_LISTED = 1000;

    /** A row as it will be stored. It keeps no maps, since an import holds all its rows in memory. */
    public record Known(
            Design design,
            StoredResult result,
            double @Nullable [] givenObjectives,
            String worker,
            @Nullable String version,
            @Nullable Double seconds) {
        /** The judgement must have a design. */
        public static Known of(
                Facts facts, Judgement judgement, String worker, @Nullable String version, @Nullable Double seconds) {
            Map<String, Double> outputs = facts.outputs().orElse(Map.of());
            return new Known(
                    judgement.design().orElseThrow(),
                    facts.failure()
                            .map(reason -> StoredResult.failure(reason, outputs))
                            .orElseGet(() -> StoredResult.success(outputs, judgement)),
                    facts.givenObjectives().length > 0 ? facts.givenObjectives() : null,
                    worker,
                    version,
                    seconds);
        }
    }

    private final List<Known> designs = new ArrayList<>();
    private final List<ImportReport.Skipped> skipped = new ArrayList<>();
    private final List<ImportReport.Skipped> partial = new ArrayList<>();
    private int skippedCount;
    private int partialCount;
    private @Nullable String note;

    public List<Known> designs() {
        return designs;
    }

    public void add(int line, Known known, Judgement judgement) {
        boolean whole = judgement.status() == Evaluation.Status.FAILED
                || (judgement.status() == Evaluation.Status.OK && !judgement.outside());
        if (whole) {
            designs.add(known);
        } else {
            addPartial(
                    line,
                    known,
                    String.valueOf(judgement.reason())
                            .replaceFirst("^It ", "it ")
                            .replaceFirst("\\.$", ""));
        }
    }

    public void addPartial(int line, Known known, String reason) {
        designs.add(known);
        if (++partialCount <= MOST_LISTED) {
            partial.add(new ImportReport.Skipped(line, reason));
        }
    }

    public void skip(int line, String reason) {
        if (++skippedCount <= MOST_LISTED) {
            skipped.add(new ImportReport.Skipped(line, reason));
        }
    }

    public void note(String sentence) {
        note = note == null ? sentence : note + " " + sentence;
    }

    public ImportReport report(int imported) {
        return new ImportReport(
                imported, designs.size() - imported, skippedCount, skipped, partialCount, partial, note);
    }
}
