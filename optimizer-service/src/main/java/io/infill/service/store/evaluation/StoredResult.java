package io.infill.service.store.evaluation;

import io.infill.job.Goals;
import io.infill.job.Score;
import io.infill.job.rest.Json;
import io.infill.service.store.job.Question;
import io.infill.service.store.sql.Columns;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns that settle a design, as the statements that write them expect them. The outputs are a JSON object.
 * Infill never reads the objectives, constraints and violation back: they are for users' SQL.
 */
public record StoredResult(
        String status,
        @Nullable String outputs,
        double @Nullable [] objectives,
        double @Nullable [] constraints,
        @Nullable Double violation,
        @Nullable String reason) {
    public static final int MAX_OUTPUTS = 1000;
    public static final int MAX_REASON = 2000;

    public static StoredResult failure(String reason) {
        return failure(reason, Map.of());
    }

    public static StoredResult failure(String reason, Map<String, Double> outputs) {
        return failed(reason, outputs.isEmpty() ? null : Json.write(outputs));
    }

    /**
     * A simulator's answer. Its outputs are kept also if it fails: another question may find a use for them.
     *
     * @param remark what the simulator says about the outputs that it left out
     */
    public static StoredResult ofAnswer(
            Question asked, Map<String, String> values, Map<String, Double> outputs, String remark) {
        Judgement judgement =
                Judgement.of(asked, new Facts(values, Optional.of(outputs), Optional.empty(), false, new double[0]));
        // Until the start design's outputs are known, complete outputs are all that can be asked for.
        boolean undecided = judgement.design().isEmpty()
                || (asked.spec().awaitsStart()
                        && judgement.status() != Evaluation.Status.FAILED
                        && Arrays.stream(Goals.outputVector(asked.spec().goals().requiredOutputs(), outputs))
                                .allMatch(Double::isFinite));
        if (!undecided
                && judgement.status() != Evaluation.Status.OK
                && asked.spec().score(judgement.design().orElseThrow(), outputs) instanceof Score.Invalid invalid) {
            return failed((remark + " " + invalid.reason()).strip(), Json.write(outputs));
        }
        return success(outputs, judgement);
    }

    public static StoredResult success(Map<String, Double> outputs, Judgement judgement) {
        return judgement.status() == Evaluation.Status.OK
                ? new StoredResult(
                        "ok",
                        Json.write(outputs),
                        judgement.objectives(),
                        judgement.constraints(),
                        judgement.violation(),
                        null)
                : new StoredResult("ok", Json.write(outputs), null, null, null, null);
    }

    private static StoredResult failed(String reason, @Nullable String outputs) {
        return new StoredResult("failed", outputs, null, null, null, Columns.storable(reason, MAX_REASON));
    }
}
