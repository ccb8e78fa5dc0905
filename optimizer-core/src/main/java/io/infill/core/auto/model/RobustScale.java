package io.infill.core.auto.model;

import java.util.Arrays;
import java.util.List;

/**
 * The usual place and size of one output, which neither a few wild values nor a crowd of converged ones can move.
 *
 * @param width the median absolute deviation; above zero
 * @param floor and {@code ceiling}: values at or beyond these are wild, a simulator's way of failing
 */
record RobustScale(double centre, double width, double floor, double ceiling) {
    private static final int SAMPLE = 32;
    /** A lone value is wild if it lies this many times as far out as any below it. */
    private static final double LONE_GAP = 1e6;
    /** The same for a value that several designs share, such as a penalty of 9999. */
    private static final double SHARED_GAP = 30;
    /** A steep output has wide gaps too, but a code for failure is a large number. */
    private static final double LEAST_CODE = 99;
    /** A narrow, deep optimum must not pass for wild. */
    private static final double GOOD_GAP = 1e15;

    /** The wider of the first rows, which a starting sample spreads out, and of a sample of all rows. */
    static RobustScale of(List<Row> successes, int output) {
        double[] first = distinct(successes.subList(0, Math.min(SAMPLE, successes.size())), output);
        double[] all = distinct(Subsets.strided(successes, 2 * SAMPLE), output);
        double[] wider = deviation(first) >= deviation(all) ? first : all;
        double centre = lowerMedian(wider);
        double width = deviation(wider) > 0 ? deviation(wider) : centre == 0 ? 1 : Math.abs(centre);
        double[] high = successes.stream()
                .mapToDouble(row -> row.values()[output])
                .filter(value -> value > centre + 3 * width)
                .sorted()
                .toArray();
        return new RobustScale(centre, width, centre - GOOD_GAP * Math.max(1, width), ceiling(high, centre, 3 * width));
    }

    boolean isWild(double value) {
        return value <= floor || value >= ceiling;
    }

    private static double ceiling(double[] high, double centre, double usual) {
        double reach = usual;
        for (int i = 0; i < high.length; i++) {
            boolean shared = i + 1 < high.length && high[i + 1] == high[i];
            if (high[i] >= LEAST_CODE && high[i] - centre > (shared ? SHARED_GAP : LONE_GAP) * reach) {
                return high[i];
            }
            reach = high[i] - centre;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Repeated values count once, so that a penalty or a plateau cannot be the median. */
    private static double[] distinct(List<Row> rows, int output) {
        return rows.stream().mapToDouble(row -> row.values()[output]).distinct().toArray();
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
