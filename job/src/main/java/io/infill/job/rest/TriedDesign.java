package io.infill.job.rest;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A design of the user's own, and what came of it.
 *
 * @param state running, finished, or cancelled if it was dropped
 * @param known whether the job had its result already, so that nothing was simulated
 * @param prediction what the models said before it ran, if they could say anything
 * @param margins what each constraint has to spare in the result, as in a prediction
 * @param summary what it waits for, or what the result is to the job
 */
public record TriedDesign(
        int number,
        String state,
        boolean known,
        @Nullable Prediction prediction,
        EvaluationView evaluation,
        Map<String, Double> margins,
        boolean onFront,
        String summary) {}
