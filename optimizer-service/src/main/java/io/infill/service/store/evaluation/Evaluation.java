package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.job.Goals;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row of the evaluation table, without its log and attachments.
 *
 * @param objectives in the user's signs; empty unless the status is ok, like the constraints
 * @param predicted what the models expected of each objective, if they chose the design
 */
public record Evaluation(
        int number,
        boolean imported,
        Status status,
        Design design,
        Optional<Map<String, Double>> outputs,
        double[] objectives,
        double[] constraints,
        double violation,
        List<Estimate> predicted,
        @Nullable String reason,
        @Nullable String worker,
        @Nullable String evaluatorVersion,
        @Nullable Double seconds,
        long revision) {

    public enum Status {
        PENDING,
        OK,
        FAILED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean feasible() {
        return status == Status.OK && violation == 0;
    }

    public String source() {
        return imported ? "imported" : "evaluated";
    }

    public Observation observation(Goals goals) {
        return status == Status.OK
                ? new Observation.Success(number, design, goals.flip(objectives), constraints)
                : new Observation.Failure(number, design);
    }
}
