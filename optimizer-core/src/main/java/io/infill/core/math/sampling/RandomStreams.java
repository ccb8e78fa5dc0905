package io.infill.core.math.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Random streams that are derived from a seed and a place in the run, so that no checkpoint has to hold one. */
public final class RandomStreams {
    private RandomStreams() {}

    /** The stream at a path such as (step, model). Different paths give independent streams, on any JDK. */
    public static UniformRandomProvider of(long seed, long... path) {
        long state = mix(seed);
        for (long part : path) {
            state = mix(state ^ mix(part + 1));
        }
        return RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {state, mix(state)});
    }

    /** A point drawn uniformly from the unit cube. */
    public static double[] point(int dimensions, UniformRandomProvider random) {
        double[] point = new double[dimensions];
        Arrays.setAll(point, i -> random.nextDouble());
        return point;
    }

    /** A draw from the standard normal distribution. */
    public static double gaussian(UniformRandomProvider random) {
        double radius = Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
        return radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }

    /** The numbers below {@code size}, in random order. */
    public static int[] permutation(int size, UniformRandomProvider random) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /** The SplitMix64 step. */
    private static long mix(long value) {
        long bits = value + 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
