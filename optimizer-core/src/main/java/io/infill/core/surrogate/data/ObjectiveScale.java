package io.infill.core.surrogate.data;

import io.infill.core.math.pareto.Pareto;
import io.infill.core.tuning.Tuning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The box that a front spans, in which each objective runs from 0 to 1. */
public record ObjectiveScale(double[] ideal, double[] range) {

    static ObjectiveScale around(List<Row> front, List<RobustScale> scales) {
        ObjectiveScale scale = spanning(front, scales);
        for (int pass = 0; pass < 2; pass++) {
            ObjectiveScale outer = scale;
            scale = spanning(Pareto.nondominated(front, row -> outer.blended(row.values())), scales);
        }
        return scale;
    }

    public double scaled(int objective, double value) {
        return (value - ideal[objective]) / range[objective];
    }

    /** The objectives among a row's values, in this scale. */
    public double[] scaled(double[] values) {
        double[] scaled = new double[ideal.length];
        Arrays.setAll(scaled, j -> scaled(j, values[j]));
        return scaled;
    }

    public double unscaled(int objective, double scaled) {
        return ideal[objective] + scaled * range[objective];
    }

    /** The most that a row's values exceed a point of this scale by. */
    double excess(double[] values, double[] point) {
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < point.length; j++) {
            most = Math.max(most, scaled(j, values[j]) - point[j]);
        }
        return most;
    }

    private double[] blended(double[] values) {
        double[] scaled = scaled(values);
        double shared = Tuning.LEAST_TRADE_OFF * Arrays.stream(scaled).sum();
        Arrays.setAll(scaled, j -> scaled[j] + shared);
        return scaled;
    }

    private static ObjectiveScale spanning(List<Row> front, List<RobustScale> scales) {
        double[] ideal = new double[scales.size()];
        double[] range = new double[ideal.length];

        for (int j = 0; j < ideal.length; j++) {
            int objective = j;
            DoubleSummaryStatistics values =
                    front.stream().mapToDouble(row -> row.values()[objective]).summaryStatistics();
            ideal[j] = values.getMin();
            range[j] = Math.max(
                    values.getMax() - ideal[j],
                    Tuning.LEAST_RANGE * scales.get(j).width());
        }
        return new ObjectiveScale(ideal, range);
    }
}
