package io.infill.job.rest;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the models expect when one variable of a design is changed and the others are kept.
 *
 * @param objectives their names, in the order of each variable's curves
 * @param constraints those that have a margin, in the order of each variable's curves
 */
public record ResponseCurvesView(
        int number, List<String> objectives, List<Limited> constraints, List<Sweep> variables) {

    /** @param relative whether the limit is simulated too, so that the curve is the value less the limit, which is 0 */
    public record Limited(String name, @Nullable String unit, boolean upper, boolean relative) {}

    /**
     * @param at the design's own value, which is among {@code x}
     * @param labels of a variable that holds text; {@code at} and {@code x} are then places in this list
     */
    public record Sweep(
            String name,
            double at,
            double[] x,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> labels,
            List<Response> objectives,
            List<Response> constraints) {}

    /** Each list has a number for each x, or just one if it is the same for all. Null stands for no value. */
    public record Response(
            List<@Nullable Double> mean,
            List<@Nullable Double> sd,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<@Nullable Double> limit) {}
}
