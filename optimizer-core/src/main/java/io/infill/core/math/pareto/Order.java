package io.infill.core.math.pareto;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Positions in an array of scores. Ties go to the earlier one. */
public final class Order {
    private Order() {}

    public static int[] ascending(double[] scores) {
        return sorted(scores.length, (a, b) -> Double.compare(scores[a], scores[b]));
    }

    /** A merge sort of the indices below {@code count}. Boxing them for the JDK's sort took half of a search's time. */
    static int[] sorted(int count, IntBinaryOperator comparator) {
        int[] from = IntStream.range(0, count).toArray();
        int[] to = new int[count];
        for (int run = 1; run < count; run *= 2) {
            for (int start = 0; start < count; start += 2 * run) {
                int middle = Math.min(start + run, count);
                int end = Math.min(middle + run, count);
                int left = start;
                int right = middle;
                for (int i = start; i < end; i++) {
                    boolean takeLeft =
                            right == end || (left < middle && comparator.applyAsInt(from[left], from[right]) <= 0);
                    to[i] = from[takeLeft ? left++ : right++];
                }
            }
            int[] merged = to;
            to = from;
            from = merged;
        }
        return from;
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
