package io.infill.service.store.evaluation;

import java.util.Map;
import java.util.Optional;

/**
 * What is known of a design, whatever the job asks.
 *
 * @param values of the variables, as text
 * @param failure why it failed, if the simulator or the user said that it did
 * @param givenObjectives what an imported table gave in the place of outputs, in the job's order; NaN or empty for none
 */
public record Facts(
        Map<String, String> values,
        Optional<Map<String, Double>> outputs,
        Optional<String> failure,
        boolean imported,
        double[] givenObjectives) {}
