package io.infill.core.ensemble;

import java.util.Arrays;
import java.util.List;

/**
 * The usual place and size of one output, which neither a few wild values nor a crowd of converged ones can move.
 *
 * @param width the median absolute deviation; above zero
 */
record Spread(double centre, double width) {
    private static final int SAMPLE = 32;
    private static final double WILDLY_BAD = 1e6;
    private static final double WILDLY_GOOD = 1e15;

    /** The wider of the first rows, which a starting sample spreads out, and of a sample of all rows. */
    static Spread of(List<Row> successes, int output) {
        Spread first = among(successes.subList(0, Math.min(SAMPLE, successes.size())), output);
        Spread all = among(Subsets.strided(successes, 2 * SAMPLE), output);
        Spread wider = first.width >= all.width ? first : all;
        return wider.width > 0 ? wider : new Spread(wider.centre, wider.centre == 0 ? 1 : Math.abs(wider.centre));
    }

    /** Whether a value is a simulator's way of failing. A narrow, deep optimum is not, so a good one must be huge. */
    boolean isWild(double value) {
        return value - centre > WILDLY_BAD * width || centre - value > WILDLY_GOOD * Math.max(1, width);
    }

    /** Repeated values count once, so that a penalty or a plateau cannot be the median. */
    private static Spread among(List<Row> rows, int output) {
        double[] values = rows.stream()
                .mapToDouble(row -> row.values()[output])
                .distinct()
                .toArray();
        double centre = lowerMedian(values);
        double[] gaps = Arrays.stream(values)
                .map(value -> Math.abs(value - centre))
                .filter(gap -> gap > 0)
                .toArray();
        return new Spread(centre, lowerMedian(gaps));
    }

    private static double lowerMedian(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : values[(values.length - 1) / 2];
    }
}
