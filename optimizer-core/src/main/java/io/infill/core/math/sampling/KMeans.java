package io.infill.core.math.sampling;

import io.infill.core.math.pareto.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Lloyd's k-means, started from randomly chosen points. Clusters that fall empty are dropped.
 *
 * @param members for each centre, the indices of its points
 */
public record KMeans(List<double[]> centres, List<List<Integer>> members) {
    private static final int MOST_ROUNDS = 50;

    public static KMeans of(List<double[]> points, int clusters, UniformRandomProvider random) {
        List<double[]> centres = Arrays.stream(RandomStreams.permutation(points.size(), random))
                .limit(clusters)
                .mapToObj(points::get)
                .toList();
        List<List<Integer>> members = List.of();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<List<Integer>> assigned = assign(points, centres);
            if (assigned.equals(members)) {
                break;
            }
            members = assigned;
            centres = members.stream()
                    .map(cluster ->
                            UnitCube.mean(cluster.stream().map(points::get).toList()))
                    .toList();
        }
        return new KMeans(centres, members);
    }

    private static List<List<Integer>> assign(List<double[]> points, List<double[]> centres) {
        PointColumns columns = new PointColumns(centres);
        List<List<Integer>> members = new ArrayList<>();
        centres.forEach(centre -> members.add(new ArrayList<>()));
        for (int i = 0; i < points.size(); i++) {
            members.get(Order.least(columns.squaredDistances(points.get(i)))).add(i);
        }
        members.removeIf(List::isEmpty);
        return members;
    }
}
