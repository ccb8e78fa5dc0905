package io.infill.service.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The correlation of a source with the real results, and an interval for what it would be over the source's whole range.
 *
 * <p>The interval is Fisher's, on fewer runs than there are if they cover only part of that range. It is then widened by
 * Thorndike's correction for a restricted range, and by the most that the error of a model which stands in could change it.
 */
record CorrelationEstimate(double value, double low, double high) {
    static final CorrelationEstimate UNKNOWN = new CorrelationEstimate(0, -1, 1);

    private static final double NORMAL_QUANTILE = 1.96;
    private static final int FEWEST_POINTS = 5;
    /** Runs count in full if they spread over this share of the source's standard deviation. */
    private static final double FULL_SPREAD = 0.5;

    /** @param variance of the source's value, if a model stands in for it */
    record Point(double source, double variance, double real) {}

    /**
     * @param points of designs that lie apart, as close ones are no independent evidence
     * @param sourceValues of all the source's runs
     */
    static CorrelationEstimate of(List<Point> points, double[] sourceValues) {
        double[] source = points.stream().mapToDouble(Point::source).toArray();
        double[] real = points.stream().mapToDouble(Point::real).toArray();
        double whole = covariance(sourceValues, sourceValues);
        if (points.size() < FEWEST_POINTS || sourceValues.length < FEWEST_POINTS || !(covariance(real, real) > 0)) {
            return UNKNOWN;
        }
        if (Arrays.stream(sourceValues).distinct().count() == 1) {
            // A source that gives one value for every design says nothing, however few the real runs are.
            return new CorrelationEstimate(0, 0, 0);
        }
        double seen = covariance(source, source);
        double spread = Math.min(1, Math.sqrt(seen / whole));
        double effective = points.size() * Math.min(1, Math.pow(spread / FULL_SPREAD, 2));
        double value = Math.max(
                -1, Math.min(1, covariance(source, real) / Math.sqrt(seen) / Math.sqrt(covariance(real, real))));
        if (!(effective >= FEWEST_POINTS) || Double.isNaN(value)) {
            return UNKNOWN;
        }
        double margin = Math.tanh(NORMAL_QUANTILE / Math.sqrt(effective - 3));
        double low = (value - margin) / (1 - value * margin);
        double high = (value + margin) / (1 + value * margin);
        // A correlation is the cosine of an angle, which the model's error turns by this much at most.
        double turn = Math.atan(
                Math.sqrt(points.stream().mapToDouble(Point::variance).average().orElse(0) / seen));
        return new CorrelationEstimate(
                value,
                turned(Math.min(low, unrestricted(low, spread)), turn),
                turned(Math.max(high, unrestricted(high, spread)), -turn));
    }

    private static double unrestricted(double correlation, double spread) {
        return correlation / Math.sqrt(spread * spread + correlation * correlation * (1 - spread * spread));
    }

    private static double turned(double correlation, double angle) {
        return Math.cos(Math.max(0, Math.min(Math.PI, Math.acos(Math.max(-1, Math.min(1, correlation))) + angle)));
    }

    private static double covariance(double[] a, double[] b) {
        double meanA = Arrays.stream(a).average().orElse(0);
        double meanB = Arrays.stream(b).average().orElse(0);
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB))
                .average()
                .orElse(0);
    }
}
