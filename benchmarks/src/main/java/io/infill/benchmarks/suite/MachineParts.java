package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.Geometry.square;
import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.abs;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.rint;
import static java.lang.StrictMath.sqrt;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Classic sizing problems. Each gives its objectives, and then what each of its limits is broken by. */
final class MachineParts {
    private static final double[] BAR_AREAS = {0.2, 0.31, 0.44, 0.6, 0.79, 1, 1.27, 1.56, 2.25, 4};
    private static final double[] WIRES = {
        0.009, 0.0118, 0.015, 0.018, 0.023, 0.028, 0.035, 0.047, 0.063, 0.08, 0.092, 0.105, 0.12, 0.135, 0.148, 0.162,
        0.177, 0.192, 0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5
    };

    private MachineParts() {}

    /** The objectives, and the sum of what the limits are broken by as one more. */
    static UnaryOperator<double[]> penalised(UnaryOperator<double[]> problem, int objectives) {
        return x -> {
            double[] values = problem.apply(x);
            double[] f = Arrays.copyOf(values, objectives + 1);
            f[objectives] = Geometry.sum(values, objectives, excess -> Math.max(0, excess));
            return f;
        };
    }

    /** Volume and displacement of a truss of four bars (Stadler and Dauer, 1992). */
    static double[] fourBarTruss(double[] x) {
        double root = sqrt(2);
        return new double[] {
            200 * (2 * x[0] + root * x[1] + root * x[2] + x[3]),
            0.01 * (2 / x[0] + 2 * root / x[1] - 2 * root / x[2] + 2 / x[3])
        };
    }

    /** The cost of a concrete beam (Amir and Hasegawa, 1989). Its steel is rounded to up to 15 bars of one size. */
    static double[] concreteBeam(double[] x) {
        double steel = nearest(
                Arrays.stream(BAR_AREAS)
                        .flatMap(area -> IntStream.rangeClosed(1, 15).mapToDouble(bars -> bars * area)),
                x[0]);
        return new double[] {
            29.4 * steel + 0.6 * x[1] * x[2], 180 + 7.735 * steel * steel / x[1] - steel * x[2], x[2] / x[1] - 4
        };
    }

    /** The cost of a pressure vessel (Sandgren, 1990). Its plates are rounded to sixteenths of an inch. */
    static double[] pressureVessel(double[] x) {
        double shell = 0.0625 * rint(x[0]);
        double head = 0.0625 * rint(x[1]);
        double radius = x[2];
        return new double[] {
            0.6224 * shell * radius * x[3]
                    + 1.7781 * head * square(radius)
                    + square(shell) * (3.1661 * x[3] + 19.84 * radius),
            0.0193 * radius - shell,
            0.00954 * radius - head,
            1_296_000 - PI * square(radius) * (x[3] + 4 * radius / 3)
        };
    }

    /** The weight of a hatch cover (Amir and Hasegawa, 1989). */
    static double[] hatchCover(double[] x) {
        double bending = 4500 / (x[0] * x[1]);
        return new double[] {
            x[1] + 120 * x[0],
            bending / 700 - 1,
            1800 / x[1] / 450 - 1,
            56.2e4 / (7e5 * x[0] * square(x[1])) / 1.5 - 1,
            bending / (7000 * square(x[0])) - 1
        };
    }

    /** The volume of a coil spring (Sandgren, 1990). Its turns and its wire are rounded. */
    static double[] coilSpring(double[] x) {
        double turns = rint(x[0]);
        double coil = x[1];
        double wire = nearest(Arrays.stream(WIRES), x[2]);
        double index = coil / wire;
        double correction = (4 * index - 1) / (4 * index - 4) + 0.615 / index;
        double stiffness = 11.5e6 * pow(wire, 4) / (8 * turns * pow(coil, 3));
        return new double[] {
            square(PI * wire) * coil * (turns + 2) / 4,
            8000 * correction * coil / (PI * pow(wire, 3)) - 189_000,
            1000 / stiffness + 1.05 * (turns + 2) * wire - 14,
            3 - index,
            300 / stiffness - 6,
            1.25 - 700 / stiffness
        };
    }

    /** Volume and stress of a truss of two bars (Deb, 2001). */
    static double[] twoBarTruss(double[] x) {
        double volume = x[0] * sqrt(16 + square(x[2])) + x[1] * sqrt(1 + square(x[2]));
        double stress = 20 * sqrt(16 + square(x[2])) / (x[0] * x[2]);
        return new double[] {
            volume, stress, volume / 0.1 - 1, stress / 1e5 - 1, 80 * sqrt(1 + square(x[2])) / (x[1] * x[2]) / 1e5 - 1
        };
    }

    /** Mass and stopping time of a disc brake (Osyczka and Kundu, 1995). */
    static double[] discBrake(double[] x) {
        double squares = square(x[1]) - square(x[0]);
        double cubes = pow(x[1], 3) - pow(x[0], 3);
        return new double[] {
            4.9e-5 * squares * (x[3] - 1),
            9.82e6 * squares / (x[2] * x[3] * cubes),
            20 - x[1] + x[0],
            x[2] / (PI * squares) - 0.4,
            2.22e-3 * x[2] * cubes / square(squares) - 1,
            900 - 2.66e-2 * x[2] * x[3] * cubes / squares
        };
    }

    /** Weight and shaft stress of a speed reducer (Golinski, 1970). Its teeth are rounded. */
    static double[] speedReducer(double[] x) {
        double teeth = rint(x[2]);
        double pitch = x[1] * teeth;
        double stress = sqrt(square(745 * x[3] / pitch) + 1.69e7) / (0.1 * pow(x[5], 3));
        return new double[] {
            0.7854 * x[0] * square(x[1]) * (10 * square(teeth) / 3 + 14.933 * teeth - 43.0934)
                    - 1.508 * x[0] * (square(x[5]) + square(x[6]))
                    + 7.477 * (pow(x[5], 3) + pow(x[6], 3))
                    + 0.7854 * (x[3] * square(x[5]) + x[4] * square(x[6])),
            stress,
            1 / (x[0] * x[1] * pitch) - 1 / 27.0,
            1 / (x[0] * square(pitch)) - 1 / 397.5,
            pow(x[3], 3) / (pitch * pow(x[5], 4)) - 1 / 1.93,
            pow(x[4], 3) / (pitch * pow(x[6], 4)) - 1 / 1.93,
            pitch - 40,
            x[0] / x[1] - 12,
            5 - x[0] / x[1],
            1.9 - x[3] + 1.5 * x[5],
            1.9 - x[4] + 1.1 * x[6],
            stress - 1300,
            sqrt(square(745 * x[4] / pitch) + 1.575e8) / (0.1 * pow(x[6], 3)) - 1100
        };
    }

    /** The error of a gear train's ratio, and its largest gear (Sandgren, 1990). Its teeth are rounded. */
    static double[] gearTrain(double[] x) {
        double[] teeth = Arrays.stream(x).map(Math::rint).toArray();
        double error = abs(6.931 - teeth[2] * teeth[3] / (teeth[0] * teeth[1]));
        return new double[] {error, Arrays.stream(teeth).max().orElseThrow(), error / 6.931 - 0.5};
    }

    /** Roughness, and the negated integrity, tool life and removal rate, in machining (Ghiassi et al., 1984). */
    static double[] machining(double[] x) {
        double speed = StrictMath.log(x[0]);
        double feed = StrictMath.log(1000 * x[1]);
        double depth = StrictMath.log(1000 * x[2]);
        return new double[] {
            StrictMath.exp(7.49 - 0.44 * speed + 1.16 * feed - 0.61 * depth),
            -StrictMath.exp(-4.13 + 0.92 * speed - 0.16 * feed + 0.43 * depth),
            -StrictMath.exp(21.9 - 1.94 * speed - 0.3 * feed - 1.04 * depth),
            -StrictMath.exp(-11.33 + speed + feed + depth)
        };
    }

    private static double nearest(DoubleStream stock, double value) {
        return stock.reduce((a, b) -> abs(b - value) < abs(a - value) ? b : a).orElseThrow();
    }
}
