package io.infill.service.store.evaluation;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.api.PartialResult;
import io.infill.job.Goals;
import io.infill.job.Variables;
import io.infill.job.rest.Json;
import io.infill.text.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A row of the evaluation table, without its log and attachments, as the job's current file judges it.
 *
 * @param withdrawn why it was withdrawn, if it was
 * @param predicted what the models expected of each objective, by name, if they chose the design
 */
public record Evaluation(
        int number,
        Facts facts,
        Judgement judgement,
        @Nullable String withdrawn,
        Map<String, Estimate> predicted,
        @Nullable String worker,
        @Nullable String evaluatorVersion,
        @Nullable Double seconds,
        long revision) {

    public enum Status {
        PENDING,
        OK,
        FAILED,
        /** It ran, but gives the objectives and constraints no values: it lacks an output, say. */
        PARTIAL,
        WITHDRAWN;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Status status() {
        return withdrawn == null ? judgement.status() : Status.WITHDRAWN;
    }

    /** Whether it counts, and is of the last level, and so may be on the front. */
    public boolean ranked() {
        return counts() && !judgement.coarse();
    }

    /** Whether it is a success that the job could have proposed itself. */
    public boolean counts() {
        return status() == Status.OK && !judgement.outside();
    }

    public boolean feasible() {
        return withdrawn == null && judgement.feasible();
    }

    public boolean imported() {
        return facts.imported();
    }

    public String source() {
        return imported() ? "imported" : "evaluated";
    }

    public Optional<Design> design() {
        return judgement.design();
    }

    public Optional<Map<String, Double>> outputs() {
        return facts.outputs();
    }

    public double[] objectives() {
        return judgement.objectives();
    }

    public double violation() {
        return judgement.violation();
    }

    public @Nullable String reason() {
        return withdrawn == null || withdrawn.isEmpty() ? judgement.reason() : withdrawn;
    }

    /** The variables as one JSON object. */
    public String variablesJson(Variables variables) {
        return design().map(variables::toJson).orElseGet(() -> {
            ObjectNode json = Json.MAPPER.createObjectNode();
            for (String name : variables.names()) {
                String text = facts.values().getOrDefault(name, "");
                OptionalDouble number = variables.isNumeric(name) ? Numbers.parse(text) : OptionalDouble.empty();
                number.ifPresentOrElse(
                        value -> json.put(name, new BigDecimal(Numbers.format(value))), () -> json.put(name, text));
            }
            return json.toString();
        });
    }

    /** This row with other values than its outputs give. */
    public Evaluation scored(double[] objectives, double[] constraints, double violation) {
        Judgement other = new Judgement(
                judgement.status(),
                design(),
                objectives,
                constraints,
                violation,
                judgement.outside(),
                judgement.coarse(),
                judgement.standIn(),
                judgement.reason());
        return new Evaluation(number, facts, other, withdrawn, predicted, worker, evaluatorVersion, seconds, revision);
    }

    /** What models can still learn from a row that lacks an output or lies outside the bounds. */
    public Optional<PartialResult> partialResult(List<String> outputNames) {
        // What a failed run printed may be left over from its first iteration.
        if (withdrawn != null || counts() || outputs().isEmpty() || status() == Status.FAILED) {
            return Optional.empty();
        }
        double[] values = Goals.outputVector(outputNames, outputs().orElseThrow());
        return design().filter(unused -> Arrays.stream(values).anyMatch(Double::isFinite))
                .map(design -> new PartialResult(number, design, values));
    }

    /** Empty for a row that a method must not take as a result. A simulated one that lacks an output is not run again. */
    public Optional<Observation> observation(Goals goals) {
        return observation(goals, goals.neededOutputs());
    }

    public Optional<Observation> observation(Goals goals, List<String> outputNames) {
        if (withdrawn != null || judgement.outside() || (status() == Status.PARTIAL && imported())) {
            return Optional.empty();
        }
        return design().map(design -> status() == Status.OK
                ? new Observation.Success(
                        number,
                        design,
                        goals.flip(objectives()),
                        judgement.constraints(),
                        Goals.outputVector(outputNames, outputs().orElseThrow()))
                : new Observation.Failure(number, design));
    }
}
