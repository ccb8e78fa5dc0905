package io.infill.core.math.numeric;

/**
 * Loops over arrays. HotSpot vectorises a loop only if its body is short, uses one index and sums nothing, so the
 * package is built from such loops. They use no library function, and so give the same bits on every machine.
 */
public final class Vectors {
    private Vectors() {}

    /** {@code target += a * x} on [from, to). */
    public static void add(double[] target, double a, double[] x, int from, int to) {
        for (int k = from; k < to; k++) {
            target[k] += a * x[k];
        }
    }

    /** {@code target += x * y} on [from, to). */
    public static void addProduct(double[] target, double[] x, double[] y, int from, int to) {
        for (int k = from; k < to; k++) {
            target[k] += x[k] * y[k];
        }
    }

    /** Subtracts four rows from {@code first} on, each times the target's entry of its index, on [from, to). */
    static void eliminate(double[] target, double[][] rows, int first, int from, int to) {
        double a = target[first];
        double b = target[first + 1];
        double c = target[first + 2];
        double d = target[first + 3];
        double[] p = rows[first];
        double[] q = rows[first + 1];
        double[] r = rows[first + 2];
        double[] s = rows[first + 3];
        for (int k = from; k < to; k++) {
            target[k] -= (a * p[k] + b * q[k]) + (c * r[k] + d * s[k]);
        }
    }

    public static double dot(double[] x, double[] y, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = from;
        for (; k + 3 < to; k += 4) {
            a += x[k] * y[k];
            b += x[k + 1] * y[k + 1];
            c += x[k + 2] * y[k + 2];
            d += x[k + 3] * y[k + 3];
        }
        for (; k < to; k++) {
            a += x[k] * y[k];
        }
        return (a + b) + (c + d);
    }

    public static double sum(double[] x, int length) {
        return sum(x, 0, length);
    }

    public static double sum(double[] x, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = from;
        for (; k + 3 < to; k += 4) {
            a += x[k];
            b += x[k + 1];
            c += x[k + 2];
            d += x[k + 3];
        }
        for (; k < to; k++) {
            a += x[k];
        }
        return (a + b) + (c + d);
    }

    /** {@code out = exp(-x)} for x ≥ 0, to within 1e-13: a Taylor polynomial of x / 64, squared six times. */
    public static void decay(double[] x, double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            double t = x[k] * (1.0 / 64);
            out[k] = 1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120 + t * (1.0 / 720 + t * (1.0 / 5040))));
        }
        for (int k = from; k < to; k++) {
            double t = x[k] * (1.0 / 64);
            double e = 1 / (1 + t * (1 + t * (0.5 + t * out[k])));
            e *= e;
            e *= e;
            e *= e;
            e *= e;
            e *= e;
            out[k] = e * e;
        }
    }
}
