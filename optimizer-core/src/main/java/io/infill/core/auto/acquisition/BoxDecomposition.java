package io.infill.core.auto.acquisition;

import io.infill.core.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The exact gain. The region that the front leaves undominated is cut into one box for each of its local upper bounds
 * (Lacour, Klamroth and Fonseca, Computers and Operations Research 79, 2017), and the gain in a box is a product of one
 * factor an objective. Corners are indices: 0 is minus infinity, 1 is the reference point, and the members follow.
 */
final class BoxDecomposition implements HypervolumeImprovement {
    static final int MOST_OBJECTIVES = 6;
    static final int MOST_BOXES = 3000;

    private static final int START = 0;
    private static final int END = 1;

    private final ReferencePoint reference;
    private final int objectives;
    private final List<double[]> corners = new ArrayList<>();

    /** For each upper bound and objective, the corner that sets it. */
    private List<int[]> bounds = new ArrayList<>();

    /** By objective and box. */
    private int[][] lower = new int[0][];

    private int[][] upper = new int[0][];
    private double[][] levels = new double[0][];
    private double[][] shortfalls = new double[0][];
    private double[] volumes = new double[0];

    BoxDecomposition(ReferencePoint reference) {
        this.reference = reference;
        objectives = reference.far().length;
        corners.add(DoubleStream.generate(() -> Double.NEGATIVE_INFINITY)
                .limit(objectives)
                .toArray());
        corners.add(reference.far());
        bounds.add(IntStream.generate(() -> END).limit(objectives).toArray());
    }

    int boxes() {
        return bounds.size();
    }

    @Override
    public void add(double[] point) {
        int corner = corners.size();
        corners.add(point);
        List<int[]> next = new ArrayList<>();
        for (int[] bound : bounds) {
            if (!undercuts(corner, bound)) {
                next.add(bound);
                continue;
            }
            for (int j = 0; j < objectives; j++) {
                if (isBelow(highest(bound, j, objectives), corner, j)) {
                    int[] lowered = bound.clone();
                    lowered[j] = corner;
                    next.add(lowered);
                }
            }
        }
        bounds = next;
        volumes = new double[0];
    }

    @Override
    public double expected(double[] mean, double[] deviation) {
        if (volumes.length == 0) {
            tabulate();
        }
        Arrays.fill(volumes, 1);
        for (int j = 0; j < objectives; j++) {
            double[] lengths = shortfalls[j];
            int[] from = lower[j];
            int[] to = upper[j];
            reference.shortfalls(j, levels[j], mean[j], deviation[j], lengths);
            for (int box = 0; box < volumes.length; box++) {
                volumes[box] *= lengths[to[box]] - lengths[from[box]];
            }
        }
        return Vectors.sum(volumes, volumes.length);
    }

    private void tabulate() {
        levels = new double[objectives][corners.size()];
        shortfalls = new double[objectives][corners.size()];
        lower = new int[objectives][bounds.size()];
        upper = new int[objectives][bounds.size()];
        volumes = new double[bounds.size()];
        for (int j = 0; j < objectives; j++) {
            int axis = j;
            Arrays.setAll(levels[j], i -> corners.get(i)[axis]);
            Arrays.setAll(lower[j], box -> highest(bounds.get(box), axis, axis));
            Arrays.setAll(upper[j], box -> bounds.get(box)[axis]);
        }
    }

    private boolean undercuts(int corner, int[] bound) {
        for (int j = 0; j < objectives; j++) {
            if (!isBelow(corner, bound[j], j)) {
                return false;
            }
        }
        return true;
    }

    /** Of the members that set a bound in the other objectives below {@code count}, the highest in one objective. */
    private int highest(int[] bound, int objective, int count) {
        int highest = START;
        for (int k = 0; k < count; k++) {
            highest = k != objective && bound[k] != END && isBelow(highest, bound[k], objective) ? bound[k] : highest;
        }
        return highest;
    }

    /** Of two that tie, the earlier counts as lower, which the algorithm needs and which changes no volume. */
    private boolean isBelow(int first, int second, int objective) {
        double a = corners.get(first)[objective];
        double b = corners.get(second)[objective];
        return a < b || (a == b && first < second);
    }
}
