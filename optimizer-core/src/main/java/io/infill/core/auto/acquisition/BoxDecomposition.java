package io.infill.core.auto.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The exact gain for up to three objectives. A sweep along the third cuts the undominated region into at most 2n + 1
 * boxes (Yang, Emmerich, Deutz and Fonseca, EMO 2017), and the gain in a box is a product of one factor an objective.
 * Corners are indices: 0 is minus infinity, 1 is the horizon, and the front's members follow.
 */
final class BoxDecomposition implements HypervolumeImprovement {
    static final int MOST_OBJECTIVES = 3;
    private static final int START = 0;
    private static final int END = 1;

    private final ReferencePoint horizon;
    private final int objectives;
    private final List<double[]> corners = new ArrayList<>();
    private Box[] boxes = new Box[0];
    private double[][] levels = new double[0][];
    private double[][] shortfalls = new double[0][];

    /** From left to right in the first objective, up to top in the second, from bottom to lid in the third. */
    private record Box(int left, int right, int top, int bottom, int lid) {
        Box closedAt(int corner) {
            return new Box(left, right, top, bottom, corner);
        }
    }

    BoxDecomposition(ReferencePoint horizon) {
        this.horizon = horizon;
        objectives = horizon.far().length;
        corners.add(padded(new double[0], Double.NEGATIVE_INFINITY));
        corners.add(padded(horizon.far(), 1));
    }

    @Override
    public void add(double[] point) {
        if (IntStream.range(0, objectives).allMatch(j -> point[j] < horizon.far()[j])) {
            corners.add(padded(point, 0));
            boxes = new Box[0];
        }
    }

    @Override
    public double expected(double[] mean, double[] deviation) {
        if (boxes.length == 0) {
            sweep();
        }
        for (int j = 0; j < objectives; j++) {
            horizon.shortfalls(j, levels[j], mean[j], deviation[j], shortfalls[j]);
        }
        double[] first = shortfalls[0];
        double[] second = shortfalls[1];
        double[] third = shortfalls[2];
        double sum = 0;
        for (Box box : boxes) {
            sum += (first[box.right] - first[box.left]) * second[box.top] * (third[box.lid] - third[box.bottom]);
        }
        return sum;
    }

    private void sweep() {
        levels = new double[MOST_OBJECTIVES][corners.size()];
        shortfalls = new double[MOST_OBJECTIVES][corners.size()];
        for (int j = 0; j < MOST_OBJECTIVES; j++) {
            int axis = j;
            Arrays.setAll(levels[j], i -> corners.get(i)[axis]);
            // An objective that the problem lacks adds a factor of one up to the horizon, and none up to a member.
            shortfalls[j][END] = 1;
        }
        List<Box> closed = new ArrayList<>();
        TreeMap<Double, Box> open = new TreeMap<>();
        open.put(Double.NEGATIVE_INFINITY, new Box(START, END, END, START, END));
        IntStream.range(END + 1, corners.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> levels[2][i]))
                .forEachOrdered(corner -> cut(open, closed, corner));
        closed.addAll(open.values());
        boxes = closed.toArray(Box[]::new);
    }

    /** Closes the open boxes that a member reaches into, and opens what it leaves of them. */
    private void cut(NavigableMap<Double, Box> open, List<Box> closed, int corner) {
        double x = levels[0][corner];
        List<Box> hit = open.tailMap(open.floorKey(x), true).values().stream()
                .takeWhile(box -> levels[1][box.top] > levels[1][corner])
                .toList();
        if (hit.isEmpty()) {
            return;
        }
        for (Box box : hit) {
            open.remove(levels[0][box.left]);
            if (objectives == MOST_OBJECTIVES) {
                closed.add(box.closedAt(corner));
            }
        }
        Box first = hit.get(0);
        open.put(levels[0][first.left], new Box(first.left, corner, first.top, corner, END));
        open.put(x, new Box(corner, hit.get(hit.size() - 1).right, corner, corner, END));
    }

    private static double[] padded(double[] point, double filler) {
        double[] padded = Arrays.copyOf(point, MOST_OBJECTIVES);
        Arrays.fill(padded, point.length, MOST_OBJECTIVES, filler);
        return padded;
    }
}
