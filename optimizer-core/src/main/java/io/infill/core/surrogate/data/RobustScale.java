package io.infill.core.surrogate.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The usual place and size of one quantity, which neither a few wild values nor a crowd of converged ones can move.
 *
 * @param width the median absolute deviation; above zero
 */
public record RobustScale(double centre, double width) {
    private static final int SAMPLE = 32;

    /** The wider of the first rows, which a starting sample spreads out, and of a sample of all rows. */
    public static RobustScale of(List<Row> successes, ToDoubleFunction<Row> quantity) {
        double[] first = distinct(successes.subList(0, Math.min(SAMPLE, successes.size())), quantity);
        double[] all = distinct(Subsets.strided(successes, 2 * SAMPLE), quantity);
        double[] wider = deviation(first) >= deviation(all) ? first : all;
        double centre = lowerMedian(wider);
        return new RobustScale(centre, deviation(wider) > 0 ? deviation(wider) : centre == 0 ? 1 : Math.abs(centre));
    }

    /** Repeated values count once, so that a penalty or a plateau cannot be the median. */
    private static double[] distinct(List<Row> rows, ToDoubleFunction<Row> quantity) {
        return rows.stream()
                .mapToDouble(quantity)
                .filter(Double::isFinite)
                .distinct()
                .toArray();
    }

    private static double deviation(double[] values) {
        double centre = lowerMedian(values);
        return lowerMedian(Arrays.stream(values)
                .map(value -> Math.abs(value - centre))
                .filter(gap -> gap > 0)
                .toArray());
    }

    private static double lowerMedian(double[] values) {
        return values.length == 0 ? 0 : Arrays.stream(values).sorted().toArray()[(values.length - 1) / 2];
    }
}
