package io.infill.core.published.kriging;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.KMeans;
import io.infill.core.math.sampling.PointColumns;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Standardized;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Local Kriging models around the centres of a fuzzy clustering. The nearest centre's models predict a point. */
public final class ClusteredKriging {
    private static final int CLUSTERING_ROUNDS = 20;

    private final Standardized targets;
    private final PointColumns centres;
    private final List<List<Kriging>> models;

    /**
     * @param localSize L₁, the points in one model
     * @param pointsACluster L₂: there is one more cluster for each so many points beyond L₁
     */
    public ClusteredKriging(
            List<Individual> training, int localSize, int pointsACluster, UniformRandomProvider random) {
        List<double[]> points = Individual.positions(training);
        targets = Standardized.of(training);
        int clusters = 1 + (Math.max(0, points.size() - localSize) + pointsACluster - 1) / pointsACluster;
        List<double[]> found = KMeans.of(points, clusters, random).centres();
        for (int round = 0; round < CLUSTERING_ROUNDS; round++) {
            found = refine(points, found);
        }
        centres = new PointColumns(found);
        PointColumns columns = new PointColumns(points);
        models = found.parallelStream()
                .map(centre -> fit(points, columns.nearest(centre, localSize)))
                .toList();
    }

    public List<Gaussian> predict(double[] point) {
        List<Kriging> local = models.get(Order.least(centres.squaredDistances(point)));
        List<Gaussian> predictions = new ArrayList<>(local.size());
        for (int i = 0; i < local.size(); i++) {
            Gaussian standard = local.get(i).predict(point);
            double unit = targets.deviations()[i];
            predictions.add(new Gaussian(targets.means()[i] + unit * standard.mean(), unit * standard.deviation()));
        }
        return predictions;
    }

    private List<Kriging> fit(List<double[]> points, int[] members) {
        List<double[]> local = Arrays.stream(members).mapToObj(points::get).toList();
        return Arrays.stream(targets.columns())
                .map(values -> Kriging.fit(
                        local,
                        Arrays.stream(members).mapToDouble(i -> values[i]).toArray()))
                .toList();
    }

    /** One round of fuzzy c-means (Bezdek, 1981) with the exponent 2. */
    private static List<double[]> refine(List<double[]> points, List<double[]> centres) {
        PointColumns columns = new PointColumns(centres);
        double[][] sums = new double[centres.size()][points.get(0).length];
        double[] masses = new double[centres.size()];
        for (double[] point : points) {
            double[] closeness = Arrays.stream(columns.squaredDistances(point))
                    .map(distance -> 1 / (distance + 1e-30))
                    .toArray();
            double total = Arrays.stream(closeness).sum();
            for (int i = 0; i < masses.length; i++) {
                double mass = Math.pow(closeness[i] / total, 2);
                masses[i] += mass;
                Vectors.add(sums[i], mass, point, 0, point.length);
            }
        }
        return IntStream.range(0, masses.length)
                .mapToObj(
                        i -> Arrays.stream(sums[i]).map(sum -> sum / masses[i]).toArray())
                .toList();
    }
}
