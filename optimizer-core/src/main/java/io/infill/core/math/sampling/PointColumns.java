package io.infill.core.math.sampling;

import io.infill.core.math.pareto.Order;
import java.util.Arrays;
import java.util.List;

/** Points stored by axis, so that the JIT can vectorise the distances to all of them. */
public final class PointColumns {
    private final double[][] columns;
    private final int size;

    public PointColumns(List<double[]> points) {
        size = points.size();
        columns = new double[points.get(0).length][size];
        for (int i = 0; i < size; i++) {
            double[] point = points.get(i);
            for (int axis = 0; axis < columns.length; axis++) {
                columns[axis][i] = point[axis];
            }
        }
    }

    public int size() {
        return size;
    }

    /** The indices of the {@code count} points nearest to the target, nearest first. */
    public int[] nearest(double[] target, int count) {
        return Arrays.copyOf(Order.ascending(squaredDistances(target)), Math.min(count, size));
    }

    public double[] squaredDistances(double[] target) {
        double[] distances = new double[size];
        squaredDistances(target, distances);
        return distances;
    }

    public void squaredDistances(double[] target, double[] distances) {
        Arrays.fill(distances, 0);
        int axis = 0;
        // Two axes a pass halve the traffic on the sums.
        for (; axis + 1 < columns.length; axis += 2) {
            double[] first = columns[axis];
            double[] second = columns[axis + 1];
            double x = target[axis];
            double y = target[axis + 1];
            for (int i = 0; i < size; i++) {
                distances[i] += (first[i] - x) * (first[i] - x) + (second[i] - y) * (second[i] - y);
            }
        }
        if (axis < columns.length) {
            double[] last = columns[axis];
            double x = target[axis];
            for (int i = 0; i < size; i++) {
                distances[i] += (last[i] - x) * (last[i] - x);
            }
        }
    }
}
