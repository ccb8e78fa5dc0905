package io.infill.core.indicator;

import io.infill.core.math.pareto.Pareto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Exact hypervolume: sweeps in two and three dimensions, and above them the slicing of While, Bradstreet and Barone,
 * "A Fast Way of Calculating Exact Hypervolumes" (2012).
 */
final class ExactVolume {
    private ExactVolume() {}

    /** Every point must be better than the reference in every objective. */
    static double of(List<double[]> points, double[] reference) {
        return volume(points, reference, reference.length);
    }

    static double box(double[] point, double[] reference, int dimensions) {
        double volume = 1;
        for (int i = 0; i < dimensions; i++) {
            volume *= reference[i] - point[i];
        }
        return volume;
    }

    private static double volume(List<double[]> points, double[] reference, int dimensions) {
        if (points.isEmpty()) {
            return 0;
        }
        List<double[]> sorted = new ArrayList<>(points);
        sorted.sort((a, b) -> Double.compare(a[dimensions - 1], b[dimensions - 1]));
        return switch (dimensions) {
            case 1 -> reference[0] - sorted.get(0)[0];
            case 2 -> area(sorted, reference);
            case 3 -> sweep(sorted, reference);
            default -> slice(sorted, reference, dimensions - 1);
        };
    }

    private static double area(List<double[]> sorted, double[] reference) {
        double area = 0;
        double left = reference[0];
        for (double[] point : sorted) {
            if (point[0] < left) {
                area += (left - point[0]) * (reference[1] - point[1]);
                left = point[0];
            }
        }
        return area;
    }

    private static double sweep(List<double[]> sorted, double[] reference) {
        NavigableMap<Double, Double> stairs = new TreeMap<>();
        double volume = 0;
        for (double[] point : sorted) {
            volume += addStep(stairs, point[0] + 0.0, point[1], reference) * (reference[2] - point[2]);
        }
        return volume;
    }

    /** Adds a point to a staircase in the plane, and returns the area gained. */
    private static double addStep(NavigableMap<Double, Double> stairs, double x, double y, double[] reference) {
        Map.Entry<Double, Double> before = stairs.floorEntry(x);
        double top = before == null ? reference[1] : before.getValue();
        if (top <= y) {
            return 0;
        }
        double gained = 0;
        double left = x;
        Map.Entry<Double, Double> next = stairs.higherEntry(x);
        while (next != null && next.getValue() >= y) {
            gained += (next.getKey() - left) * (top - y);
            left = next.getKey();
            top = next.getValue();
            stairs.remove(left);
            next = stairs.higherEntry(x);
        }
        stairs.put(x, y);
        return gained + ((next == null ? reference[0] : next.getKey()) - left) * (top - y);
    }

    /** Each point adds the part of its base that earlier points leave free, times its height in the last objective. */
    private static double slice(List<double[]> sorted, double[] reference, int last) {
        double volume = 0;
        List<double[]> bases = new ArrayList<>();
        double[] overlap = new double[last];
        for (double[] point : sorted) {
            List<double[]> overlaps = new ArrayList<>();
            for (double[] base : bases) {
                for (int i = 0; i < last; i++) {
                    overlap[i] = Math.max(point[i], base[i]);
                }
                addUnlessCovered(overlaps, overlap);
            }
            double free = box(point, reference, last) - volume(overlaps, reference, last);
            volume += free * (reference[last] - point[last]);
            addUnlessCovered(bases, Arrays.copyOf(point, last));
        }
        return volume;
    }

    private static void addUnlessCovered(List<double[]> front, double[] point) {
        for (int i = front.size() - 1; i >= 0; i--) {
            if (Pareto.covers(front.get(i), point)) {
                return;
            }
        }
        front.removeIf(member -> Pareto.covers(point, member));
        front.add(point.clone());
    }
}
