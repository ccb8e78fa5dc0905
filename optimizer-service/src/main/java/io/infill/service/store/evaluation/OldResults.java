package io.infill.service.store.evaluation;

import io.infill.job.rest.ImportReport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results from elsewhere, judged for a job, and the first few of those that are left out or count only in part. */
public final class OldResults {
    private static final int MOST_LISTED = 1000;

    public record Known(
            Facts facts,
            Judgement judgement,
            String worker,
            @Nullable String version,
            @Nullable Double seconds) {}

    private final List<Known> designs = new ArrayList<>();
    private final List<ImportReport.Skipped> skipped = new ArrayList<>();
    private final List<ImportReport.Skipped> partial = new ArrayList<>();
    private int skippedCount;
    private int partialCount;
    private @Nullable String note;

    public List<Known> designs() {
        return designs;
    }

    public void add(int line, Known known) {
        Judgement judgement = known.judgement();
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
