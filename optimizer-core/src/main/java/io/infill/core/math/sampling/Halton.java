package io.infill.core.math.sampling;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The low-discrepancy sequence of Halton (1960), entered at a random place so that seeds differ. */
public final class Halton {
    private static final int LATEST_START = 1 << 30;

    private Halton() {}

    /** Each axis starts at a place of its own. */
    public static List<double[]> sample(int count, int dimensions, UniformRandomProvider random) {
        double[][] points = new double[count][dimensions];
        int base = 1;
        for (int axis = 0; axis < dimensions; axis++) {
            base = BigInteger.valueOf(base).nextProbablePrime().intValue();
            int start = random.nextInt(LATEST_START);
            for (int i = 0; i < count; i++) {
                points[i][axis] = radicalInverse(start + i, base);
            }
        }
        return List.of(points);
    }

    static double radicalInverse(int index, int base) {
        double value = 0;
        double place = 1;
        for (int digits = index; digits > 0; digits /= base) {
            place /= base;
            value += place * (digits % base);
        }
        return value;
    }
}
