package io.infill.benchmarks.curves;

import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * A simulator in closed form, which gives a curve over the times 0 to 1.
 *
 * @param bounds the least and the greatest value of each parameter in turn
 */
record CurveModel(String name, ToDoubleBiFunction<double[], Double> curve, double... bounds) {
    /** Those on which the constants for curves were chosen. */
    static final List<CurveModel> TUNING = List.of(
            new CurveModel(
                    "step-response",
                    (p, t) -> p[0] * (1 - Math.exp(-p[1] * p[2] * t) * ringing(p[1], p[2] * t)),
                    0.5,
                    2,
                    0.1,
                    0.8,
                    6,
                    20),
            new CurveModel(
                    "two-decays",
                    (p, t) -> p[0] * Math.exp(-p[1] * t) + p[2] * Math.exp(-p[3] * t),
                    0.5,
                    2,
                    8,
                    30,
                    0.2,
                    1,
                    0.5,
                    4),
            new CurveModel(
                    "peak",
                    (p, t) -> p[0] * Math.exp(-Math.pow((t - p[1]) / p[2], 2)) + p[3] * t,
                    0.5,
                    2,
                    0.3,
                    0.7,
                    0.08,
                    0.25,
                    0,
                    0.5),
            new CurveModel(
                    "intermediate",
                    (p, t) -> p[0] * p[1] / (p[2] - p[1]) * (Math.exp(-p[1] * t) - Math.exp(-p[2] * t)),
                    0.5,
                    2,
                    6,
                    40,
                    0.5,
                    5),
            new CurveModel(
                    "logistic",
                    (p, t) -> p[3] + p[0] / (1 + Math.exp(-p[1] * (t - p[2]))),
                    0.5,
                    2,
                    5,
                    30,
                    0.2,
                    0.8,
                    0,
                    0.5),
            new CurveModel(
                    "ring-down",
                    (p, t) -> p[0] * Math.exp(-p[1] * t) * Math.cos(p[2] * t + p[3]),
                    0.5,
                    2,
                    1,
                    6,
                    12,
                    25,
                    0,
                    1.5));

    /** Those that were first run when the constants were fixed. */
    static final List<CurveModel> HELD_OUT = List.of(
            new CurveModel(
                    "hardening",
                    (p, t) -> p[0] + p[1] * Math.pow(t + p[3], p[2]),
                    100,
                    400,
                    200,
                    900,
                    0.1,
                    0.6,
                    0.002,
                    0.05),
            new CurveModel(
                    "resonance",
                    (p, t) -> p[0] / Math.hypot(1 - Math.pow(t / p[1], 2), 2 * p[2] * t / p[1]),
                    0.5,
                    2,
                    0.35,
                    0.7,
                    0.08,
                    0.4),
            new CurveModel(
                    "plume",
                    (p, t) -> p[0]
                            / Math.sqrt(p[1] * (t + 0.02))
                            * Math.exp(-Math.pow(0.5 - p[2] * (t + 0.02), 2) / (4 * p[1] * (t + 0.02)) - p[3] * t),
                    0.5,
                    2,
                    0.03,
                    0.3,
                    0.5,
                    2,
                    0,
                    2),
            new CurveModel(
                    "tyre",
                    (p, t) -> p[2] * Math.sin(p[1] * Math.atan(p[0] * t - p[3] * (p[0] * t - Math.atan(p[0] * t)))),
                    4,
                    14,
                    1.2,
                    2.2,
                    0.6,
                    1.3,
                    -1,
                    0.8),
            new CurveModel(
                    "discharge",
                    (p, t) -> p[0] - p[1] / (p[2] - t) + p[3] / (1 + 20 * t),
                    3.4,
                    4,
                    0.01,
                    0.08,
                    1.05,
                    1.4,
                    0.1,
                    0.5),
            new CurveModel(
                    "diffraction", (p, t) -> p[0] * Math.pow(sinc(p[1] * (t - p[2])), 2), 0.5, 2, 6, 16, 0.35, 0.65));

    int parameters() {
        return bounds.length / 2;
    }

    private static double ringing(double damping, double phase) {
        double slowed = Math.sqrt(1 - damping * damping);
        return Math.cos(slowed * phase) + damping / slowed * Math.sin(slowed * phase);
    }

    private static double sinc(double angle) {
        return angle == 0 ? 1 : Math.sin(angle) / angle;
    }
}
