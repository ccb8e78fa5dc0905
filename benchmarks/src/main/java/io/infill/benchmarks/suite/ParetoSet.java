package io.infill.benchmarks.suite;

import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Where in the unit cube a generated problem's best designs lie: a bent line or sheet, at a random place and for half
 * of the problems at a random angle. Any point has a position along it and an offset from it.
 */
final class ParetoSet {
    private static final double HALF_LENGTH = 0.25;
    private static final double MOST_BEND = 0.1;
    private static final double MARGIN = 0.03;

    /**
     * @param position from 0 to 1 along each direction of the set
     * @param offset across the set
     * @param overshoot the squared distance beyond its ends
     */
    record Place(double[] position, double[] offset, double overshoot) {}

    private final int directions;
    private final double[][] axes;
    private final double[] bend;
    private final double[] phase;
    private final double[] centre;

    ParetoSet(int variables, int objectives, UniformRandomProvider random) {
        directions = objectives - 1;
        axes = random.nextBoolean() ? rotation(variables, random) : permutation(variables, random);
        bend = direction(variables - directions, random);
        phase = random.doubles(bend.length, 0, 2 * Math.PI).toArray();
        centre = new double[variables];
        List<double[]> points = grid(directions, 20).stream().map(this::at).toList();
        for (int i = 0; i < variables; i++) {
            int variable = i;
            DoubleSummaryStatistics extent =
                    points.stream().mapToDouble(point -> point[variable]).summaryStatistics();
            centre[i] = random.nextDouble(MARGIN - extent.getMin(), 1 - MARGIN - extent.getMax());
        }
    }

    int variables() {
        return centre.length;
    }

    int offsets() {
        return bend.length;
    }

    /** The best design at a position. */
    double[] at(double[] position) {
        double[] x = centre.clone();
        for (int axis = 0; axis < axes.length; axis++) {
            double along =
                    axis < directions ? HALF_LENGTH * (2 * position[axis] - 1) : bent(axis - directions, position);
            for (int i = 0; i < x.length; i++) {
                x[i] += along * axes[axis][i];
            }
        }
        return x;
    }

    /** Of a design whose first values are this set's variables. */
    Place locate(double[] x) {
        double[] position = new double[directions];
        double[] offset = new double[offsets()];
        double overshoot = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double along = dot(axes[axis], x) - dot(axes[axis], centre);
            if (axis < directions) {
                position[axis] = UnitCube.clamp((along / HALF_LENGTH + 1) / 2);
                double beyond = Math.max(0, Math.abs(along) - HALF_LENGTH);
                overshoot += beyond * beyond;
            } else {
                offset[axis - directions] = along - bent(axis - directions, position);
            }
        }
        return new Place(position, offset, overshoot);
    }

    /** Evenly spread positions, with so many steps along each of one or two directions. */
    static List<double[]> grid(int directions, int steps) {
        return IntStream.range(0, directions == 1 ? steps + 1 : (steps + 1) * (steps + 1))
                .mapToObj(i -> Arrays.copyOf(
                        new double[] {(double) (i % (steps + 1)) / steps, (double) Math.floorDiv(i, steps + 1) / steps},
                        directions))
                .toList();
    }

    /** A random vector of length 1. */
    static double[] direction(int size, UniformRandomProvider random) {
        return normalised(IntStream.range(0, size)
                .mapToDouble(i -> random.doubles(12).sum() - 6)
                .toArray());
    }

    /** Over the length of the first. */
    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private double bent(int offset, double[] position) {
        return MOST_BEND * bend[offset] * StrictMath.sin(Math.PI * position[offset % directions] + phase[offset]);
    }

    private static double[][] permutation(int size, UniformRandomProvider random) {
        return Arrays.stream(RandomStreams.permutation(size, random))
                .mapToObj(one -> IntStream.range(0, size)
                        .mapToDouble(i -> i == one ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** By Gram and Schmidt's process. */
    private static double[][] rotation(int size, UniformRandomProvider random) {
        double[][] axes = new double[size][];
        for (int axis = 0; axis < size; axis++) {
            double[] next = direction(size, random);
            for (double[] earlier : Arrays.copyOf(axes, axis)) {
                double shared = dot(next, earlier);
                Arrays.setAll(next, i -> next[i] - shared * earlier[i]);
            }
            axes[axis] = normalised(next);
        }
        return axes;
    }

    private static double[] normalised(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return Arrays.stream(vector).map(value -> value / length).toArray();
    }
}
