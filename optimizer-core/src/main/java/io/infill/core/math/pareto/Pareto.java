package io.infill.core.math.pareto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Pareto dominance between vectors of objectives. */
public final class Pareto {
    private Pareto() {}

    /** Whether {@code a} is nowhere worse than {@code b}, and somewhere better. */
    public static boolean dominates(double[] a, double[] b) {
        boolean better = false;
        for (int i = 0; i < a.length; i++) {
            if (a[i] > b[i]) {
                return false;
            }
            better |= a[i] < b[i];
        }
        return better;
    }

    /** Whether {@code a} is nowhere worse than {@code b}. */
    public static boolean covers(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] > b[i]) {
                return false;
            }
        }
        return true;
    }

    public static List<double[]> nondominated(List<double[]> points) {
        return nondominated(points, point -> point);
    }

    /** The items that no other dominates, in the order given. Items with equal objectives all stay. */
    public static <T> List<T> nondominated(List<T> items, Function<? super T, double[]> objectives) {
        List<List<T>> fronts = fronts(items, objectives, 1);
        return fronts.isEmpty() ? List.of() : fronts.get(0);
    }

    /** The items by Pareto rank, best front first, each front in the order given. */
    public static <T> List<List<T>> fronts(List<T> items, Function<? super T, double[]> objectives) {
        return fronts(items, objectives, Integer.MAX_VALUE);
    }

    /** The efficient nondominated sort of Zhang, Tian, Cheng and Jin (2015). */
    private static <T> List<List<T>> fronts(List<T> items, Function<? super T, double[]> objectives, int wanted) {
        double[][] points = items.stream().map(objectives).toArray(double[][]::new);
        int[] order = Order.sorted(points.length, (a, b) -> lexicographic(points[a], points[b]));
        int[] ranks = new int[points.length];
        List<List<double[]>> layers = new ArrayList<>();
        for (int index : order) {
            int rank = 0;
            while (rank < layers.size() && dominatesLater(layers.get(rank), points[index])) {
                rank++;
            }
            ranks[index] = rank;
            if (rank < wanted) {
                if (rank == layers.size()) {
                    layers.add(new ArrayList<>());
                }
                layers.get(rank).add(points[index]);
            }
        }
        List<List<T>> fronts = new ArrayList<>();
        layers.forEach(layer -> fronts.add(new ArrayList<>(layer.size())));
        for (int i = 0; i < ranks.length; i++) {
            if (ranks[i] < wanted) {
                fronts.get(ranks[i]).add(items.get(i));
            }
        }
        return fronts;
    }

    private static boolean dominatesLater(List<double[]> layer, double[] point) {
        // In the plane, the last member of a sorted layer is its best in the second objective.
        int first = point.length <= 2 ? layer.size() - 1 : 0;
        for (int i = layer.size() - 1; i >= first; i--) {
            if (dominates(layer.get(i), point)) {
                return true;
            }
        }
        return false;
    }

    /** Unlike {@link Arrays#compare}, this holds -0.0 and 0.0 equal, as dominance does. */
    private static int lexicographic(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) {
                return a[i] < b[i] ? -1 : 1;
            }
        }
        return 0;
    }
}
