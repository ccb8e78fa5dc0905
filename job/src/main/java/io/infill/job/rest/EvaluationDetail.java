package io.infill.job.rest;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A design with the end of its simulator's log, the files that came with it, and the attempts that did not count.
 *
 * @param attachments the text of each file, by name
 * @param cases in the job's order; empty unless the job has load cases
 * @param curves each simulated list that the job compares with data
 * @param constraints those that the load cases meet or break one by one
 */
public record EvaluationDetail(
        EvaluationView evaluation,
        @Nullable String log,
        Map<String, String> attachments,
        List<Setback> setbacks,
        List<CaseView> cases,
        List<CaseMargins> constraints,
        List<CurveView> curves) {
    /** An older service sends no cases. */
    public EvaluationDetail {
        cases = Objects.requireNonNullElse(cases, List.of());
        constraints = Objects.requireNonNullElse(constraints, List.of());
        curves = Objects.requireNonNullElse(curves, List.of());
    }

    /** An attempt that did not settle its design. */
    public record Setback(
            String kind,
            @Nullable String worker,
            String reason,
            @Nullable String log) {}

    /**
     * One load case of a design.
     *
     * @param status ok, failed, running, queued, or missing if it was not run to its end
     * @param values the numbers and texts that are its own among the simulator's input
     * @param outputs its numbers, without the case's name before theirs
     */
    public record CaseView(
            String name,
            String status,
            @Nullable String reason,
            @Nullable String worker,
            @Nullable String version,
            @Nullable Double seconds,
            @Schema(implementation = Object.class) JsonNode values,
            Map<String, Double> outputs,
            @Nullable String log,
            Map<String, String> attachments) {}

    /**
     * @param margins what the constraint has to spare in each case; below zero where it is broken
     * @param decidingCase the case that gives the design its margin
     */
    public record CaseMargins(
            String label,
            Map<String, Double> margins,
            @Nullable String decidingCase) {}

    /**
     * A simulated list and the data that it is compared with, point by point.
     *
     * @param atName the column of the data at which the simulated curve is read; null where {@code at} counts the points
     */
    public record CurveView(
            String simulatedName,
            double[] simulated,
            String measuredName,
            double[] measured,
            @Nullable String atName,
            double[] at) {}
}
