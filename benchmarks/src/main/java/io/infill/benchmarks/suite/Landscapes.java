package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.Geometry.rotated;
import static io.infill.benchmarks.suite.Geometry.shifted;
import static io.infill.benchmarks.suite.Geometry.square;
import static io.infill.benchmarks.suite.Geometry.squares;
import static io.infill.benchmarks.suite.Geometry.sum;
import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;

import java.util.Arrays;

/** Objectives without constraints. Unless a range is named, the variables lie in [0, 1]. */
final class Landscapes {
    private Landscapes() {}

    /** ZDT1's front at the bottom of a crease in every variable. */
    static double[] creases(double[] x) {
        return convex(x[0], 1 + 9 * sum(shifted(x), 1, Math::abs) / (x.length - 1));
    }

    /** ZDT3's five pieces, shifted. */
    static double[] pieces(double[] x) {
        double g = 1 + 4 * squares(shifted(x), 1);
        return new double[] {x[0], g - sqrt(x[0] * g) - x[0] * sin(10 * PI * x[0])};
    }

    /** ZDT4, shifted. */
    static double[] ripples(double[] x) {
        return convex(x[0], 1 + sum(shifted(x), 1, z -> 10 + 100 * z * z - 10 * cos(40 * PI * z)));
    }

    /** A concave front along a direction that is no axis. */
    static double[] rotatedConcave(double[] x) {
        double[] z = rotated(shifted(x));
        double position = 1 / (1 + exp(-8 * z[0]));
        double g = 1 + 6 * squares(z, 1);
        return new double[] {position, g - position * position / g};
    }

    /** Two rotated ellipsoids of condition 1,000. */
    static double[] ellipsoids(double[] x) {
        double[] z = rotated(shifted(x));
        double[] f = new double[2];
        for (int i = 0; i < z.length; i++) {
            f[0] += pow(1000, i / (z.length - 1.0)) * square(z[i] - 0.06);
            f[1] += pow(1000, 1 - i / (z.length - 1.0)) * square(z[i] + 0.06);
        }
        return f;
    }

    static double[] valley(double[] x) {
        return convex(x[0], 1 + Geometry.valley(shifted(x), 1, 3) / 10);
    }

    /** The floor of a rotated valley, against the distance from a point beside it. */
    static double[] rotatedValley(double[] x) {
        double[] z = rotated(shifted(x));
        return new double[] {Geometry.valley(z, 0, 4), sum(z, 0, value -> square(4 * value + 1))};
    }

    /** UF1 of the CEC 2009 competition, whose Pareto set is a helix. */
    static double[] helix(double[] x) {
        double[] f = {x[0], 1 - sqrt(x[0])};
        for (int j = 2; j <= x.length; j++) {
            double gap = 2 * x[j - 1] - 1 - sin(6 * PI * x[0] + j * PI / x.length);
            f[1 - j % 2] += 2 * gap * gap / (j % 2 == 0 ? x.length / 2 : (x.length - 1) / 2);
        }
        return f;
    }

    /** Fonseca and Fleming's two wells in a plateau, shifted. */
    static double[] wells(double[] x) {
        double[] z = shifted(x);
        double centre = 1 / sqrt(x.length);
        return new double[] {
            1 - exp(-sum(z, 0, value -> square(4 * value - centre))),
            1 - exp(-sum(z, 0, value -> square(4 * value + centre)))
        };
    }

    /** Kursawe's problem, on [-5, 5]. */
    static double[] kursawe(double[] x) {
        double first = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            first -= 10 * exp(-0.2 * sqrt(square(x[i]) + square(x[i + 1])));
        }
        return new double[] {first, sum(x, 0, value -> pow(abs(value), 0.8) + 5 * sin(value * value * value))};
    }

    /** DTLZ2, shifted. */
    static double[] sphere(double[] x, int objectives) {
        double[] f = new double[objectives];
        f[0] = 1 + squares(shifted(x), objectives - 1);
        for (int i = 0; i < objectives - 1; i++) {
            f[objectives - 1 - i] = f[0] * sin(x[i] * PI / 2);
            f[0] *= cos(x[i] * PI / 2);
        }
        return f;
    }

    /** DTLZ4 with three objectives, shifted: nearly all designs crowd at one corner of the front. */
    static double[] crowded(double[] x) {
        double[] biased = x.clone();
        biased[0] = pow(x[0], 100);
        biased[1] = pow(x[1], 100);
        return sphere(biased, 3);
    }

    /** DTLZ1 with three objectives, shifted. */
    static double[] plane(double[] x) {
        double half = (1 + 100 * sum(shifted(x), 2, z -> 1 + z * z - cos(20 * PI * z))) / 2;
        return new double[] {half * x[0] * x[1], half * x[0] * (1 - x[1]), half * (1 - x[0])};
    }

    /** DTLZ7 with three objectives, shifted. */
    static double[] patches(double[] x) {
        double ripple = x[0] * (1 + sin(3 * PI * x[0])) + x[1] * (1 + sin(3 * PI * x[1]));
        return new double[] {x[0], x[1], 3 * (2 + 3 * squares(shifted(x), 2)) - ripple};
    }

    /** Two smooth hollows that are not parabolas, along no axis. */
    static double[] hollows(double[] x) {
        double[] z = rotated(shifted(x));
        double[] f = new double[2];
        for (int i = 0; i < z.length; i++) {
            double weight = 4 / (1.0 + i);
            f[0] += weight * (sqrt(0.04 + square(z[i] - 0.15)) - 0.2);
            f[1] += weight * (sqrt(0.04 + square(z[i] + (i % 3 == 0 ? 0.15 : -0.15))) - 0.2);
        }
        return f;
    }

    /** Objectives eighteen orders of magnitude apart, one of which spans a dozen. */
    static double[] badlyScaled(double[] x) {
        double[] f = convex(x[0], 1 + 4 * squares(rotated(Arrays.copyOfRange(shifted(x), 1, x.length)), 0));
        return new double[] {1e-9 * (5 + f[0]), 1e9 * exp(3 * f[1])};
    }

    /** One objective: Ackley's function, shifted and rotated. */
    static double[] funnel(double[] x) {
        double[] z = rotated(shifted(x));
        double ripple = sum(z, 0, value -> cos(40 * PI * value)) / z.length;
        return new double[] {20 + Math.E - 20 * exp(-4 * sqrt(squares(z, 0) / z.length)) - exp(ripple)};
    }

    static double[] convex(double position, double g) {
        return new double[] {position, g - sqrt(position * g)};
    }
}
