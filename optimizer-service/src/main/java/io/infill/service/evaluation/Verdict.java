package io.infill.service.evaluation;

import io.infill.service.spec.JobSpec;
import io.infill.service.spec.Score;
import io.infill.service.storage.Columns;
import io.infill.service.storage.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns that settle a design, as the statements that write them expect them. JSON columns are text here. */
public record Verdict(
        String status,
        @Nullable String outputs,
        double @Nullable [] objectives,
        double @Nullable [] constraints,
        @Nullable Double violation,
        @Nullable String reason) {
    public static final int MAX_OUTPUTS = 1000;
    public static final int MAX_REASON = 2000;

    public static Verdict failure(String reason) {
        return failure(reason, Map.of());
    }

    public static Verdict failure(String reason, Map<String, Double> outputs) {
        return failed(reason, outputs.isEmpty() ? null : Json.write(outputs));
    }

    private static Verdict failed(String reason, @Nullable String outputs) {
        return new Verdict("failed", outputs, null, null, null, Columns.storable(reason, MAX_REASON));
    }

    /** Outputs are kept also when they do not make a valid score: another job may find a use for them. */
    public static Verdict of(JobSpec spec, Score score, Map<String, Double> outputs) {
        if (score instanceof Score.Valid valid) {
            return new Verdict(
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
