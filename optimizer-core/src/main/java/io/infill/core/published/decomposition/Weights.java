package io.infill.core.published.decomposition;

import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.UnitCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Evenly spread weight vectors, from the simplex lattice of Das and Dennis (1998). */
public final class Weights {
    private Weights() {}

    /** Where no lattice has {@code count} vectors, the next larger one is thinned, keeping those farthest apart. */
    public static List<double[]> spread(int count, int objectives) {
        if (objectives == 1 || count == 1) {
            double[] even = new double[objectives];
            Arrays.fill(even, 1.0 / objectives);
            return Collections.nCopies(count, even);
        }
        int divisions = 1;
        long size = objectives;
        while (size < count) {
            divisions++;
            size = size * (divisions + objectives - 1) / divisions;
        }
        List<double[]> lattice = new ArrayList<>();
        fill(lattice, new double[objectives], 0, divisions, divisions);
        return size == count ? lattice : thin(lattice, count);
    }

    private static void fill(List<double[]> lattice, double[] weight, int axis, int left, int divisions) {
        if (axis == weight.length - 1) {
            weight[axis] = (double) left / divisions;
            lattice.add(weight.clone());
            return;
        }
        for (int share = 0; share <= left; share++) {
            weight[axis] = (double) share / divisions;
            fill(lattice, weight, axis + 1, left - share, divisions);
        }
    }

    private static List<double[]> thin(List<double[]> lattice, int count) {
        double[] gaps = new double[lattice.size()];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        BitSet kept = new BitSet();
        for (int i = 0; i < count; i++) {
            int next = Order.least(gaps.length, j -> -gaps[j]);
            kept.set(next);
            Arrays.setAll(gaps, j -> Math.min(gaps[j], UnitCube.squaredDistance(lattice.get(j), lattice.get(next))));
        }
        return kept.stream().mapToObj(lattice::get).toList();
    }
}
