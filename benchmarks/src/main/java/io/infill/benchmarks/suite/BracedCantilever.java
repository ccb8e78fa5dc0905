package io.infill.benchmarks.suite;

import io.infill.core.math.numeric.Cholesky;
import io.infill.core.math.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plane truss of square bays with both diagonals, fixed at a wall and loaded at each lower joint. With two bays
 * it is the ten-bar truss of Venkayya (1971). Lengths, loads and Young's modulus are 1.
 */
record BracedCantilever(int bays) {
    private static final int BARS_A_BAY = 5;

    /** The joints of a bay's bars: 0 and 1 are its lower and upper left, 2 and 3 its lower and upper right. */
    private static final int[][] JOINTS = {{0, 2}, {1, 3}, {2, 3}, {0, 3}, {1, 2}};

    int bars() {
        return BARS_A_BAY * bays;
    }

    double volume(double[] areas) {
        return IntStream.range(0, bars())
                .mapToDouble(bar -> areas[bar] * length(bar))
                .sum();
    }

    /** The stress in each bar, then the sag of the two joints at the tip. */
    double[] solve(double[] areas) {
        int size = 4 * bays;
        double[][] strains = IntStream.range(0, bars()).mapToObj(this::strain).toArray(double[][]::new);
        double[][] stiffness = new double[size][size];
        for (int bar = 0; bar < bars(); bar++) {
            for (int i = 0; i < size; i++) {
                Vectors.add(
                        stiffness[i],
                        areas[bar] * length(bar) * strains[bar][i],
                        strains[bar],
                        0,
                        strains[bar][i] == 0 ? 0 : size);
            }
        }
        Cholesky factor = new Cholesky(size);
        IntStream.range(0, size).forEach(i -> factor.append(stiffness[i].clone(), stiffness[i][i], 0));
        double[] moves =
                IntStream.range(0, size).mapToDouble(i -> i % 4 == 1 ? -1 : 0).toArray();
        factor.solve(moves);
        return DoubleStream.concat(
                        Arrays.stream(strains).mapToDouble(strain -> Vectors.dot(strain, moves, 0, size)),
                        DoubleStream.of(-moves[size - 3], -moves[size - 1]))
                .toArray();
    }

    private static double length(int bar) {
        return bar % BARS_A_BAY < 3 ? 1 : Math.sqrt(2);
    }

    /** A bar's strain for a unit of each free joint's movement. */
    private double[] strain(int bar) {
        int[] ends = JOINTS[bar % BARS_A_BAY];
        int across = ends[1] / 2 - ends[0] / 2;
        int up = ends[1] % 2 - ends[0] % 2;
        double[] strain = new double[4 * bays];
        for (int end = 0; end < 2; end++) {
            int joint = 2 * (bar / BARS_A_BAY - 1) + ends[end];
            if (joint >= 0) {
                double share = (2.0 * end - 1) / (across * across + up * up);
                strain[2 * joint] = share * across;
                strain[2 * joint + 1] = share * up;
            }
        }
        return strain;
    }
}
