package io.infill.core.published.rbf;

import io.infill.core.math.sampling.KMeans;
import io.infill.core.math.sampling.PointColumns;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The centres that networks share, from k-means on their training points. */
public final class HiddenLayer {
    private final PointColumns centres;
    private final double[][] squaredDistances;
    private final double[] spreads;

    public HiddenLayer(List<double[]> points, int size, UniformRandomProvider random) {
        KMeans clusters = KMeans.of(points, size, random);
        PointColumns training = new PointColumns(points);
        centres = new PointColumns(clusters.centres());
        squaredDistances =
                clusters.centres().stream().map(training::squaredDistances).toArray(double[][]::new);
        spreads = new double[centres.size()];
        Arrays.setAll(
                spreads,
                centre -> Math.sqrt(clusters.members().get(centre).stream()
                        .mapToDouble(member -> squaredDistances[centre][member])
                        .average()
                        .orElseThrow()));
        double usual =
                Arrays.stream(spreads).filter(spread -> spread > 0).average().orElse(1);
        Arrays.setAll(spreads, centre -> spreads[centre] > 0 ? spreads[centre] : usual);
    }

    /** Each cluster's standard deviation. One with a single member gets the mean of the others. */
    double[] spreads() {
        return spreads.clone();
    }

    int size() {
        return centres.size();
    }

    double[] squaredDistances(double[] point) {
        return centres.squaredDistances(point);
    }

    /** For each centre, its basis function at every training point. */
    double[][] activations(BasisFunction kernel, double[] widths) {
        double[][] columns = new double[size()][squaredDistances[0].length];
        double[] squaredWidth = new double[squaredDistances[0].length];
        for (int centre = 0; centre < columns.length; centre++) {
            Arrays.fill(squaredWidth, widths[centre] * widths[centre]);
            kernel.apply(squaredDistances[centre], squaredWidth, columns[centre]);
        }
        return columns;
    }
}
