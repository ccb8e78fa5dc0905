package io.infill.service.web.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.infill.job.rest.YieldView;
import io.infill.service.analysis.FrontSummary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job's finished designs in bulk, with what a page needs to lay them out.
 *
 * @param units by the kind and name of a column, as in {@code variable:span}
 * @param stride above 1, the rows are the front and only every so many of the other designs
 * @param baseline the design that others are compared with
 * @param estimated whether designs are ranked by their estimates, so that one without any cannot be on the front
 * @param estimates they stand in for the rows' own values; unlike those, they change with each new result
 * @param tolerances as the job file gives them, by variable
 * @param robust the yield that the job asks for
 * @param yields by number, if the job has tolerances
 */
public record ResultTable(
        long revision,
        int amendment,
        List<Range> variables,
        List<Goal> objectives,
        List<String> constraints,
        List<Bound> limits,
        Map<String, String> units,
        List<Integer> front,
        List<Integer> closest,
        @Nullable Integer knee,
        FrontSummary.@Nullable Baseline baseline,
        int stride,
        boolean estimated,
        List<Estimated> estimates,
        List<Row> rows,
        Map<String, String> tolerances,
        @Nullable Double robust,
        Map<Integer, Yield> yields) {

    /** @param labels the values of a variable that holds text, for which the bounds are places in this list */
    public record Range(String name, double min, double max, boolean log, List<String> labels, boolean pinned) {}

    /**
     * @param formula as the job file has it
     * @param exact whether it needs no simulation
     * @param output the output that it merely repeats
     */
    public record Goal(
            String formula, boolean exact, @Nullable String output) {}

    /**
     * A design of a noisy or robust job, as it is estimated.
     *
     * @param margins for each bound; none for one that needs no simulation
     * @param repeats the numbers of its later results
     */
    public record Estimated(
            int number,
            double[] objectives,
            Map<String, Double> sd,
            double violation,
            List<@Nullable Double> margins,
            List<Integer> repeats) {}

    /**
     * A constraint that has a margin.
     *
     * @param output the output that it limits, if it is as simple as that
     */
    public record Bound(
            String text,
            @Nullable String name,
            @Nullable String unit,
            boolean upper,
            @Nullable String output) {}

    /**
     * @param wanted the yield that the job asks for, or else a fair one
     * @param vouched whether the models are sure enough of that
     * @param cause a sentence on the tolerance that matters most
     */
    public record Yield(@JsonUnwrapped YieldView parts, double wanted, boolean vouched, String cause) {}

    /**
     * @param ranked whether it succeeded, lies within the bounds and is not withdrawn
     * @param outputs with the job's defined values
     * @param limits the value, the limit and the margin of each bound
     * @param unused the variables whose {@code when} is false
     */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Row(
            int number,
            boolean imported,
            boolean ranked,
            double violation,
            double[] objectives,
            @JsonRawValue String variables,
            Map<String, Double> outputs,
            double[] predicted,
            double[] deviations,
            @Nullable String reason,
            String status,
            List<double[]> limits,
            List<String> unused) {}
}
