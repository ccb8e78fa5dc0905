package io.infill.core.surrogate;

import java.util.Arrays;

/** One column of the training rows in one transform, standardised, with the map between its values and their scores. */
public final class Targets {
    private final Warp warp;
    private final double mean;
    private final double deviation;
    private final boolean constant;
    private final double[] scores;
    private final double floor;
    private final double span;

    /** @param floor the least value that the column can have */
    public Targets(double[] values, Warp warp, double floor) {
        this.warp = warp;
        this.floor = floor;
        span = Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
        double[] warped = Arrays.stream(values).map(warp::apply).toArray();
        constant = Arrays.stream(warped).allMatch(value -> value == warped[0]);
        mean = constant ? warped[0] : Arrays.stream(warped).sum() / warped.length;
        double squares = Arrays.stream(warped)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        deviation = constant ? 1 : Math.sqrt(squares / warped.length);
        scores = Arrays.stream(warped).map(value -> (value - mean) / deviation).toArray();
    }

    double score(double value) {
        return (warp.apply(value) - mean) / deviation;
    }

    double value(double score) {
        return Math.max(floor, uncensored(score));
    }

    double uncensored(double score) {
        return warp.invert(mean + score * deviation);
    }

    /** The change of the value for a unit of its score. */
    public double stretch(double value) {
        return deviation * warp.stretch(value);
    }

    /** The distance from the least value to the greatest. */
    double span() {
        return span;
    }

    public double floor() {
        return floor;
    }

    public boolean constant() {
        return constant;
    }

    public double[] scores() {
        return scores;
    }
}
