package io.infill.service.web.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonRawValue;
import io.infill.service.analysis.FrontSummary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job's finished designs in bulk, with what a page needs to lay them out.
 *
 * @param stride above 1, the rows are the front and only every so many of the other designs
 * @param baseline the design that others are compared with
 */
public record ResultTable(
        long revision,
        List<Range> variables,
        List<String> constraints,
        List<Integer> front,
        List<Integer> closest,
        FrontSummary.@Nullable Baseline baseline,
        int stride,
        List<Row> rows) {

    /** @param labels the values of a variable that holds text, for which the bounds are places in this list */
    public record Range(String name, double min, double max, boolean log, List<String> labels) {}

    /** @param ranked whether it succeeded, lies within the bounds and is not withdrawn */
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
            String status) {}
}
