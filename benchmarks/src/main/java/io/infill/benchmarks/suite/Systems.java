package io.infill.benchmarks.suite;

import static io.infill.benchmarks.suite.Geometry.square;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

/** Published models of vehicles and plants. Each gives its objectives, and then what each limit is broken by. */
final class Systems {
    private Systems() {}

    /** Mass, deceleration and intrusion in a frontal crash (Liao et al., 2008). */
    static double[] frontalCrash(double[] x) {
        return new double[] {
            1640.2823 + 2.3573285 * x[0] + 2.3220035 * x[1] + 4.5688768 * x[2] + 7.7213633 * x[3] + 4.4559504 * x[4],
            6.5856
                    + 1.15 * x[0]
                    - 1.0427 * x[1]
                    + 0.9738 * x[2]
                    + 0.8364 * x[3]
                    - 0.3695 * x[0] * x[3]
                    + 0.0861 * x[0] * x[4]
                    + 0.3628 * x[1] * x[3]
                    - 0.1106 * square(x[0])
                    - 0.3437 * square(x[2])
                    + 0.1764 * square(x[3]),
            -0.0551
                    + 0.0181 * x[0]
                    + 0.1024 * x[1]
                    + 0.0421 * x[2]
                    - 0.0073 * x[0] * x[1]
                    + 0.024 * x[1] * x[2]
                    - 0.0118 * x[1] * x[3]
                    - 0.0204 * x[2] * x[3]
                    - 0.008 * x[2] * x[4]
                    - 0.0241 * square(x[1])
                    + 0.0109 * square(x[3])
        };
    }

    /** Two temperatures and the flame's length at a rocket's injector (Vaidyanathan et al., 2003). */
    static double[] injector(double[] x) {
        double a = x[0];
        double h = x[1];
        double o = x[2];
        double t = x[3];
        return new double[] {
            0.692
                    + a * (0.477 - 0.167 * a - 0.0129 * h - 0.0634 * o - 0.0521 * t)
                    + h * (-0.687 + 0.0796 * h - 0.0257 * o + 0.00156 * t)
                    + o * (-0.08 + 0.0877 * o + 0.00198 * t)
                    + t * (-0.065 + 0.0184 * t),
            0.153
                    + a * (-0.322 + 0.175 * a + 0.0185 * h - 0.251 * o + 0.0134 * t)
                    + h * (0.396 - 0.0701 * h + 0.179 * o + 0.0296 * t)
                    + o * (0.424 + 0.015 * o + 0.0752 * t)
                    + t * (0.0226 + 0.0192 * t),
            0.37
                    + a * (-0.205 - 0.135 * a + 0.0141 * h + 0.208 * o + 0.353 * t)
                    + h * (0.0307 + 0.0998 * h - 0.0301 * o)
                    + o * (0.108 - 0.226 * o - 0.0497 * t)
                    + t * (1.019 - 0.423 * t)
                    + a * a * (0.202 * h - 0.281 * o)
                    + h * h * (-0.342 * a - 0.245 * o)
                    + 0.281 * o * o * h
                    - 0.184 * t * t * a
                    - 0.281 * h * a * o
        };
    }

    /** Weight, pubic force and intrusion speed in a side impact (Gu et al., 2001; Jain and Deb, 2014). */
    static double[] sideImpact(double[] x) {
        double force = 4.72 - 0.5 * x[3] - 0.19 * x[1] * x[2];
        double pillar = 10.58 - 0.674 * x[0] * x[1] - 0.67275 * x[1];
        double door = 16.45 - 0.489 * x[2] * x[6] - 0.843 * x[4] * x[5];
        return new double[] {
            1.98 + 4.9 * x[0] + 6.67 * x[1] + 6.98 * x[2] + 4.01 * x[3] + 1.78 * x[4] + 1e-5 * x[5] + 2.73 * x[6],
            force,
            (pillar + door) / 2,
            0.16 - 0.3717 * x[1] * x[3] - 0.0092928 * x[2],
            -0.059
                    - 0.0159 * x[0] * x[1]
                    - 0.06486 * x[0]
                    - 0.019 * x[1] * x[6]
                    + 0.0144 * x[2] * x[4]
                    + 0.0154464 * x[5],
            0.42 - 0.61 * x[1] - 0.031296 * x[2] - 0.031872 * x[6] + 0.227 * square(x[1]),
            -3.02 + 3.818 * x[2] - 4.2 * x[0] * x[1] + 1.27296 * x[5] - 2.68065 * x[6],
            1.86 + 2.95 * x[2] - 5.057 * x[0] * x[1] - 3.795 * x[1] - 3.4431 * x[6] + 1.45728,
            14.36 - 9.9 * x[1] - 4.4505 * x[0],
            force - 4,
            pillar - 9.9,
            door - 15.7
        };
    }

    /** Transport cost, light weight and negated yearly cargo of a bulk carrier (Parsons and Scott, 2004). */
    static double[] bulkCarrier(double[] x) {
        double length = x[0];
        double beam = x[1];
        double depth = x[2];
        double draught = x[3];
        double knots = x[4];
        double block = x[5];
        double displacement = 1.025 * length * beam * draught * block;
        double froude = 0.5144 * knots / sqrt(9.8065 * length);
        double power = pow(displacement, 2.0 / 3)
                * pow(knots, 3)
                / (4977.06 * square(block)
                        - 8105.61 * block
                        + 4456.51
                        + froude * (-10_847.2 * square(block) + 12_817 * block - 6960.32));
        double outfit = pow(length, 0.8) * pow(beam, 0.6) * pow(depth, 0.3) * pow(block, 0.1);
        double steel = 0.034 * pow(length, 1.7) * pow(beam, 0.7) * pow(depth, 0.4) * sqrt(block);
        double light = steel + outfit + 0.17 * pow(power, 0.9);
        double deadweight = displacement - light;
        double seaDays = 5000 / (24 * knots);
        double dailyFuel = 0.19 * power * 24 / 1000 + 0.2;
        double cargo = deadweight - dailyFuel * (seaDays + 5) - 2 * sqrt(deadweight);
        double trips = 350 / (seaDays + 2 * (cargo / 8000 + 0.5));
        double cost = 0.26 * (2000 * pow(steel, 0.85) + 3500 * outfit + 2400 * pow(power, 0.8))
                + 40_000 * pow(deadweight, 0.3)
                + trips * (105 * dailyFuel * seaDays + 6.3 * pow(deadweight, 0.8));
        double stability =
                0.53 * draught + (0.085 * block - 0.002) * square(beam) / (draught * block) - 1 - 0.52 * depth;
        return new double[] {
            cost / (cargo * trips),
            light,
            -cargo * trips,
            6 - length / beam,
            length / depth - 15,
            length / draught - 19,
            draught - 0.45 * pow(deadweight, 0.31),
            draught - 0.7 * depth - 0.7,
            froude - 0.32,
            0.07 * beam - stability
        };
    }

    /** Five costs of a storm drainage system (Musselman and Talavage, 1980; Ray, Tai and Seow, 2001). */
    static double[] stormDrainage(double[] x) {
        double u = 1 / (x[0] * x[1]);
        return new double[] {
            106_780.37 * (x[1] + x[2]) + 61_704.67,
            3000 * x[0],
            305_700 * 2289 * x[1] / pow(0.06 * 2289, 0.65),
            250 * 2289 * exp(-39.75 * x[1] + 9.9 * x[2] + 2.74),
            25 * (1.39 * u + 4940 * x[2] - 80),
            0.00139 * u + 4.94 * x[2] - 1.08,
            0.000306 * u + 1.082 * x[2] - 1.0986,
            12.307 * u + 49_408.24 * x[2] - 45_948.98,
            2.098 * u + 8046.33 * x[2] - 16_696.71,
            2.138 * u + 7883.39 * x[2] - 10_705.04,
            0.417 * u + 1721.26 * x[2] - 2136.54,
            0.164 * u + 631.13 * x[2] - 604.48
        };
    }
}
