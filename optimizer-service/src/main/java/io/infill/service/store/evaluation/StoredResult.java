package io.infill.service.store.evaluation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.job.OutputValues;
import io.infill.service.store.job.SimulatorInput;
import io.infill.service.store.sql.Columns;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns that settle a design, as the statements that write them expect them. The outputs are a JSON object.
 * Infill never reads the role, objectives, constraints and violation back: they are for users' SQL.
 */
public record StoredResult(
        String status,
        @Nullable String outputs,
        @Nullable String reason,
        boolean answered,
        @Nullable String withdrawn,
        @Nullable String worker,
        @Nullable String version,
        @Nullable Double seconds,
        @JsonUnwrapped Scores scores) {
    public static final int MAX_OUTPUTS = 1000;
    public static final int MAX_REASON = 2000;

    /** A row has objectives only if the job could have proposed it, so that no query takes another for feasible. */
    public record Scores(
            String role,
            double @Nullable [] objectives,
            double @Nullable [] constraints,
            @Nullable Double violation) {
        static Scores of(Judgement judgement) {
            return judgement.outcome() == Evaluation.Status.OK && !judgement.outside() && !judgement.repeat()
                    ? new Scores(
                            judgement.role().word(),
                            judgement.objectives(),
                            judgement.constraints(),
                            judgement.violation())
                    : new Scores(judgement.role().word(), null, null, null);
        }
    }

    public static StoredResult of(Facts facts, Judgement judgement) {
        return of(facts, judgement.withdrawn(), Scores.of(judgement));
    }

    /** For a design that could not be judged. */
    public static StoredResult failure(String reason, Facts.Run run) {
        return unjudged(Facts.failed(Map.of(), SimulatorInput.UNKNOWN, reason, run));
    }

    /** @param failed the facts of a failure */
    public static StoredResult unjudged(Facts failed) {
        return of(failed, null, new Scores(Role.FAILED.word(), null, null, null));
    }

    /** One load case has no scores: those come with its design. */
    public static StoredResult ofCase(Facts facts) {
        return of(facts, null, new Scores(Role.PENDING.word(), null, null, null));
    }

    /** As that of a rerun which gave the stored result again. */
    public StoredResult confirmed() {
        return new StoredResult(
                "confirmed",
                outputs,
                reason,
                answered,
                null,
                worker,
                version,
                seconds,
                new Scores("confirms", null, null, null));
    }

    private static StoredResult of(Facts facts, @Nullable String withdrawn, Scores scores) {
        boolean failed = facts.failure().isPresent();
        return new StoredResult(
                failed ? "failed" : "ok",
                facts.outputs()
                        .filter(outputs -> !outputs.isEmpty()
                                || facts.failure().map(Facts.Failure::ofCase).orElse(true))
                        .map(OutputValues::toJson)
                        .orElse(null),
                facts.failure()
                        .map(failure -> Columns.storable(failure.reason(), MAX_REASON))
                        .orElse(null),
                facts.failure().map(Facts.Failure::answered).orElse(false),
                withdrawn == null ? null : Columns.storable(withdrawn, MAX_REASON),
                facts.run().worker(),
                facts.run().version(),
                facts.run().seconds(),
                scores);
    }
}
