package io.infill.core.indicator;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * The Wilcoxon rank-sum test of two independent samples. Equal values share their mean rank.
 *
 * @param p two-sided: exact for up to 100 values in all, ties included, and else from the normal approximation
 * @param firstIsLower whether the first sample's mean rank is the lower
 */
public record RankSum(double p, boolean firstIsLower) {
    private static final int MOST_EXACT = 100;

    public static RankSum test(double[] first, double[] second) {
        double[] all =
                DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
        // Doubled, so that shared ranks stay whole.
        int[] ranks = new int[all.length];
        for (int i = 0; i < all.length; i++) {
            ranks[i] = 1;
            for (double other : all) {
                ranks[i] += other < all[i] ? 2 : other == all[i] ? 1 : 0;
            }
        }
        long shift = Arrays.stream(ranks, 0, first.length).asLongStream().sum() - first.length * (all.length + 1L);
        double p = all.length <= MOST_EXACT
                ? exact(ranks, first.length, Math.abs(shift))
                : approximate(ranks, first.length, Math.abs(shift));
        return new RankSum(Math.min(1, p), shift < 0);
    }

    /** Counts, for each sum, the ways to choose {@code size} of the ranks. */
    private static double exact(int[] ranks, int size, long shift) {
        int total = Arrays.stream(ranks).sum();
        double[][] ways = new double[size + 1][total + 1];
        ways[0][0] = 1;
        for (int rank : ranks) {
            for (int chosen = size; chosen > 0; chosen--) {
                for (int sum = rank; sum <= total; sum++) {
                    ways[chosen][sum] += ways[chosen - 1][sum - rank];
                }
            }
        }
        double extreme = IntStream.rangeClosed(0, total)
                .filter(sum -> Math.abs(sum - size * (ranks.length + 1)) >= shift)
                .mapToDouble(sum -> ways[size][sum])
                .sum();
        return extreme / Arrays.stream(ways[size]).sum();
    }

    private static double approximate(int[] ranks, int size, long shift) {
        double count = ranks.length;
        double squares = Arrays.stream(ranks)
                .mapToDouble(rank -> Math.pow(rank - count - 1, 2))
                .sum();
        double variance = squares * size * (count - size) / (count * (count - 1));
        return variance == 0 ? 1 : Erf.erfc((shift - 1) / Math.sqrt(2 * variance));
    }
}
