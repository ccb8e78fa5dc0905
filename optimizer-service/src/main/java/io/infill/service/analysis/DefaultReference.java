package io.infill.service.analysis;

import java.util.List;
import java.util.stream.IntStream;

/** A reference point for a hypervolume where the user gives none. */
public final class DefaultReference {
    private static final double MARGIN = 0.1;

    private DefaultReference() {}

    /** The worst value of each minimised objective, plus a tenth of its range. */
    public static double[] behind(List<double[]> points) {
        return IntStream.range(0, points.get(0).length)
                .mapToDouble(i -> {
                    var values = points.stream().mapToDouble(point -> point[i]).summaryStatistics();
                    double range = values.getMax() - values.getMin();
                    double scale = range > 0 ? range : Math.abs(values.getMax());
                    return values.getMax() + MARGIN * (scale > 0 ? scale : 1);
                })
                .toArray();
    }
}
