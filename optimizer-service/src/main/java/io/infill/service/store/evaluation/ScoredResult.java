package io.infill.service.store.evaluation;

import io.infill.job.JobSpec;
import io.infill.job.Score;
import io.infill.job.rest.Json;
import io.infill.service.store.sql.Columns;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns that settle a design, as the statements that write them expect them. JSON columns are text here. */
public record ScoredResult(
        String status,
        @Nullable String outputs,
        double @Nullable [] objectives,
        double @Nullable [] constraints,
        @Nullable Double violation,
        @Nullable String reason) {
    public static final int MAX_OUTPUTS = 1000;
    public static final int MAX_REASON = 2000;

    public static ScoredResult failure(String reason) {
        return failure(reason, Map.of());
    }

    public static ScoredResult failure(String reason, Map<String, Double> outputs) {
        return failed(reason, outputs.isEmpty() ? null : Json.write(outputs));
    }

    private static ScoredResult failed(String reason, @Nullable String outputs) {
        return new ScoredResult("failed", outputs, null, null, null, Columns.storable(reason, MAX_REASON));
    }

    /** Outputs are kept also when they do not make a valid score: another job may find a use for them. */
    public static ScoredResult of(JobSpec spec, Score score, Map<String, Double> outputs) {
        if (score instanceof Score.Valid valid) {
            return new ScoredResult(
                    "ok",
                    Json.write(outputs),
                    spec.goals().flip(valid.minimised()),
                    valid.constraints(),
                    valid.violation(),
                    null);
        }
        return failed(((Score.Invalid) score).reason(), Json.write(outputs));
    }
}
