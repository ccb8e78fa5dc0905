package io.infill.worker.airfoil;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A section of unit chord, as the heights of both surfaces at shared stations from the leading to the trailing edge.
 * The stations have cosine spacing, so they are dense at both ends.
 */
public record Airfoil(double[] upper, double[] lower) {
    static final int INTERVALS = 100;

    private static final double[] STATIONS = new double[INTERVALS + 1];
    private static final double TALLEST = 1;
    private static final double ROUNDING = 1e-9;
    private static final double SHARPEST_TURN = Math.toRadians(38);
    private static final int MOST_HALVINGS = 5;

    static {
        for (int i = 0; i <= INTERVALS; i++) {
            STATIONS[i] = (1 - StrictMath.cos(Math.PI * i / INTERVALS)) / 2;
        }
    }

    /** Samples two surfaces that are given as height over x. */
    static Airfoil of(DoubleUnaryOperator upper, DoubleUnaryOperator lower) {
        Airfoil airfoil = new Airfoil(new double[INTERVALS + 1], new double[INTERVALS + 1]);
        for (int i = 0; i <= INTERVALS; i++) {
            airfoil.upper[i] = upper.applyAsDouble(STATIONS[i]);
            airfoil.lower[i] = lower.applyAsDouble(STATIONS[i]);
        }
        return airfoil;
    }

    /** A symmetric section, about 12% thick, that any solver can analyse. */
    public static Airfoil plain() {
        DoubleUnaryOperator half = x -> 0.155 * Math.sqrt(x) * (1 - x) + 0.001 * x;
        return of(half, x -> -half.applyAsDouble(x));
    }

    /** The index of the station that is closest to x. */
    public static int nearestStation(double x) {
        return (int) Math.round(StrictMath.acos(1 - 2 * x) / Math.PI * INTERVALS);
    }

    static double station(int index) {
        return STATIONS[index];
    }

    /** The greatest distance between the surfaces, as a fraction of the chord. */
    public double thickness() {
        double thickest = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            thickest = Math.max(thickest, upper[i] - lower[i]);
        }
        return thickest;
    }

    /** The mean line's greatest distance from the line from the origin to the trailing edge, negative if it is below. */
    public double camber() {
        double greatest = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            double height = mean(i) - STATIONS[i] * mean(INTERVALS);
            greatest = Math.abs(height) > Math.abs(greatest) ? height : greatest;
        }
        return greatest;
    }

    /** In degrees, by thin-airfoil theory. */
    public double zeroLiftAngle() {
        double sum = 0;
        for (int i = 1; i <= INTERVALS; i++) {
            sum += (mean(i) - mean(i - 1)) / (STATIONS[i] - STATIONS[i - 1]) * (STATIONS[i] + STATIONS[i - 1]);
        }
        return Math.toDegrees(sum / INTERVALS);
    }

    private double mean(int index) {
        return (upper[index] + lower[index]) / 2;
    }

    /** Why this is no shape that a solver can analyse. */
    public Optional<String> defect() {
        for (int i = 1; i <= INTERVALS; i++) {
            if (!(Math.abs(upper[i]) < TALLEST && Math.abs(lower[i]) < TALLEST)) {
                return Optional.of("these values give no airfoil: a surface is undefined or a chord away");
            }
            // The surfaces may meet at the trailing edge only.
            if (upper[i] - lower[i] <= (i == INTERVALS ? -ROUNDING : 0)) {
                return Optional.of("the upper and lower surfaces cross");
            }
        }
        return Optional.empty();
    }

    /** The text of a .dat file in Selig order: from the trailing edge over the top and back along the bottom. */
    public String toSelig(int designNumber) {
        StringBuilder text = new StringBuilder("Infill design " + designNumber).append('\n');
        int halvings = noseHalvings();
        for (int i = INTERVALS; i > 0; i--) {
            appendPoint(text, STATIONS[i], upper[i]);
        }
        for (int k = 1; k <= halvings; k++) {
            appendNearNose(text, upper, k);
        }
        appendPoint(text, 0, upper[0]);
        for (int k = halvings; k > 0; k--) {
            appendNearNose(text, lower, k);
        }
        for (int i = 1; i <= INTERVALS; i++) {
            appendPoint(text, STATIONS[i], lower[i]);
        }
        return text.toString();
    }

    /** XFOIL opens a window to complain of a corner above 40 degrees, so a tight nose gets more points. */
    private int noseHalvings() {
        int halvings = 0;
        while (halvings < MOST_HALVINGS && turnAtNose(upper, halvings) + turnAtNose(lower, halvings) > SHARPEST_TURN) {
            halvings++;
        }
        return halvings;
    }

    private static double turnAtNose(double[] side, int halvings) {
        return StrictMath.atan2(Math.scalb(STATIONS[1], -halvings), Math.abs(side[1] - side[0]));
    }

    /** Near the nose a surface is a parabola: half the height at a quarter of the distance. */
    private static void appendNearNose(StringBuilder text, double[] side, int halvings) {
        appendPoint(text, Math.scalb(STATIONS[1], -2 * halvings), side[0] + Math.scalb(side[1] - side[0], -halvings));
    }

    private static void appendPoint(StringBuilder text, double x, double y) {
        appendFixed(text, x);
        appendFixed(text.append(' '), y);
        text.append('\n');
    }

    /** As "% .8f" would, at a small part of its cost, which counts beside a 40 ms simulation. */
    private static void appendFixed(StringBuilder text, double value) {
        long scale = 100_000_000;
        long units = Math.round(Math.abs(value) * (double) scale);
        String decimals = Long.toString(scale + units % scale);
        text.append(value < 0 && units > 0 ? '-' : ' ').append(units / scale).append('.');
        text.append(decimals, 1, decimals.length());
    }
}
