package io.infill.core.pareto;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Positions in an array of scores. Ties go to the earlier one. */
public final class Order {
    private Order() {}

    public static int[] ascending(double[] scores) {
        Integer[] order = new Integer[scores.length];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (a, b) -> Double.compare(scores[a], scores[b]));
        return Arrays.stream(order).mapToInt(i -> i).toArray();
    }

    public static int least(double[] scores) {
        return least(scores, scores.length);
    }

    /** The index of the least of the first {@code count} scores. */
    public static int least(double[] scores, int count) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (scores[i] < least) {
                least = scores[i];
                best = i;
            }
        }
        return best;
    }

    /** The index below {@code count} with the least score. */
    public static int least(int count, IntToDoubleFunction score) {
        double[] scores = new double[count];
        Arrays.setAll(scores, score);
        return least(scores);
    }
}
