package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.Geometry.rotated;
import static io.infill.benchmarks.suite.Geometry.shifted;
import static io.infill.benchmarks.suite.Geometry.square;
import static io.infill.benchmarks.suite.Geometry.squares;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.sqrt;

/** Problems with constraints, failures or discrete variables. */
final class Obstacles {
    private Obstacles() {}

    /** Deb's welded beam: cost and deflection, under shear, bending, geometry and buckling limits. */
    static double[] weldedBeam(double[] x) {
        double weld = x[0];
        double length = x[1];
        double height = x[2];
        double width = x[3];
        double radius = sqrt((square(length) + square(weld + height)) / 4);
        double direct = 6000 / (sqrt(2) * weld * length);
        double inertia = sqrt(2) * weld * length * (square(length) / 12 + square(weld + height) / 4);
        double torsion = 6000 * (14 + length / 2) * radius / inertia;
        return new double[] {
            1.10471 * square(weld) * length + 0.04811 * height * width * (14 + length),
            2.1952 / (width * height * square(height)),
            sqrt(square(direct) + square(torsion) + length * direct * torsion / radius) - 13_600,
            504_000 / (width * square(height)) - 30_000,
            weld - width,
            6000 - 64_746.022 * (1 - 0.0282346 * height) * height * width * square(width)
        };
    }

    /** The problem of Osyczka and Kundu. */
    static double[] osyczka(double[] x) {
        return new double[] {
            -25 * square(x[0] - 2) - square(x[1] - 2) - square(x[2] - 1) - square(x[3] - 4) - square(x[4] - 1),
            squares(x, 0),
            2 - x[0] - x[1],
            x[0] + x[1] - 6,
            x[1] - x[0] - 2,
            x[0] - 3 * x[1] - 2,
            square(x[2] - 3) + x[3] - 4,
            4 - square(x[4] - 3) - x[5]
        };
    }

    /** Only a small ball is feasible, and the objectives pull out of it. */
    static double[] island(double[] x) {
        double[] z = rotated(shifted(x));
        return new double[] {z[0] + square(z[2] - 0.3), z[1] + square(z[3] + 0.3), sqrt(squares(z, 0)) - 0.2};
    }

    /** Four reals, two whole numbers from 0 to 12, a logarithmic real and two labels that move the others' optima. */
    static double[] mixed(double[] x) {
        double[] costs = {0.4, 0, 0.7, 0.15, 0.3};
        int material = (int) x[7];
        int layout = (int) x[8];
        double g = 1 + costs[material] + 0.25 * square(layout - 2 * x[0]) + 0.1 * square(log10(x[6]) + 2.7);
        for (int i = 1; i < 4; i++) {
            g += 3 * square(x[i] - 0.2 - 0.15 * ((material * 3 + i) % 5));
        }
        return Landscapes.convex(x[0], g + (square(x[4] - 3) + square(x[5] - x[4] - 6)) / 40);
    }

    /** A curved wall that takes half of the box and cuts off the best designs. */
    static double[] cliff(double[] x) {
        double[] z = shifted(x);
        boolean fails = z[1] + z[2] - 0.5 * z[3] + 0.4 * square(x[0] - 0.5) < -0.03;
        return fails ? new double[0] : Landscapes.convex(x[0], 1 + 4 * squares(z, 1));
    }

    /** Shares of a mixture, which may not sum to more than one. */
    static double[] mixture(double[] x) {
        double[] f = new double[2];
        for (int i = 0; i < x.length; i++) {
            f[0] += square(x[i] - 0.1 * (i % 4));
            f[1] += square(x[i] - 0.15 * ((i + 1) % 3));
        }
        return f;
    }
}
