package io.infill.core.auto.model;

import io.infill.core.math.gp.Samples;
import java.util.Arrays;
import java.util.List;

/** One output of the training rows in one view, standardised, with the map between its values and their scores. */
public final class Targets {
    private final List<Row> rows;
    private final Warp warp;
    private final double mean;
    private final double deviation;
    private final boolean constant;
    private final Samples samples;

    Targets(Dataset data, List<Row> training, int output, OutputTransform view) {
        rows = training;
        double[] values =
                training.stream().mapToDouble(row -> row.values()[output]).toArray();
        warp = view.warp(
                values, data.spreads().get(output), output >= data.problem().objectives());
        double[] warped = Arrays.stream(values).map(warp::apply).toArray();
        constant = Arrays.stream(warped).allMatch(value -> value == warped[0]);
        mean = constant ? warped[0] : Arrays.stream(warped).sum() / warped.length;
        double squares = Arrays.stream(warped)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        deviation = constant ? 1 : Math.sqrt(squares / warped.length);
        Arrays.setAll(warped, i -> (warped[i] - mean) / deviation);
        samples = new Samples(training.stream().map(Row::point).toArray(double[][]::new), warped);
    }

    public double score(double value) {
        return (warp.apply(value) - mean) / deviation;
    }

    public double value(double score) {
        return warp.invert(mean + score * deviation);
    }

    /** The change of the value for a unit of its score. */
    public double stretch(double value) {
        return deviation * warp.stretch(value);
    }

    List<Row> rows() {
        return rows;
    }

    boolean constant() {
        return constant;
    }

    Samples samples() {
        return samples;
    }
}
