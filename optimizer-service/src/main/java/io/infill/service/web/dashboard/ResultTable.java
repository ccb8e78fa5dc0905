package io.infill.service.web.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonRawValue;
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
 * @param robust the yield that the job asks for
 * @param yields of the front or the closest designs, by number, if the job has tolerances
 */
public record ResultTable(
        long revision,
        int amendment,
        List<Range> variables,
        List<String> constraints,
        List<Bound> limits,
        Map<String, String> units,
        List<Integer> front,
        List<Integer> closest,
        @Nullable Integer knee,
        FrontSummary.@Nullable Baseline baseline,
        int stride,
        List<Estimated> estimates,
        List<Row> rows,
        List<String> tolerances,
        @Nullable Double robust,
        Map<Integer, YieldView> yields) {

    /** @param labels the values of a variable that holds text, for which the bounds are places in this list */
    public record Range(String name, double min, double max, boolean log, List<String> labels, boolean pinned) {}

    /** A design of a noisy or robust job's front, as it is estimated. */
    public record Estimated(int number, double[] objectives, Map<String, Double> sd, double violation) {}

    /** A constraint that has a margin. */
    public record Bound(
            String text, @Nullable String name, @Nullable String unit, boolean upper) {}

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
