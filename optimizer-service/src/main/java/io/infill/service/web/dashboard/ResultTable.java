package io.infill.service.web.dashboard;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job's finished designs in bulk, with what a page needs to lay them out.
 *
 * @param stride above 1, the rows are the front and only every so many of the other designs
 * @param baseline the design that others are compared with
 * @param rows a JSON array, as the database wrote it
 */
public record ResultTable(
        long revision,
        List<Range> variables,
        List<String> constraints,
        List<Integer> front,
        List<Integer> closest,
        @Nullable Baseline baseline,
        int stride,
        @JsonRawValue String rows) {

    /** @param labels the values of a variable that holds text, for which the bounds are places in this list */
    public record Range(String name, double min, double max, boolean log, List<String> labels) {}

    /** @param start whether it is the job's first {@code start} design, and not merely the first that succeeded */
    public record Baseline(int number, boolean start) {}
}
