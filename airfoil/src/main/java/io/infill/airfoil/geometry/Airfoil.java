package io.infill.airfoil.geometry;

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

    double upperAt(double x) {
        return heightAt(upper, x);
    }

    double lowerAt(double x) {
        return heightAt(lower, x);
    }

    /** Between two stations it is linear in their angle, which also suits the round nose. */
    static double heightAt(double[] side, double x) {
        double place = StrictMath.acos(1 - 2 * x) / Math.PI * INTERVALS;
        int before = Math.min((int) place, INTERVALS - 1);
        return side[before] + (place - before) * (side[before + 1] - side[before]);
    }

    /** The symmetric section of the same thickness. */
    public Airfoil withoutCamber() {
        Airfoil even = new Airfoil(new double[INTERVALS + 1], new double[INTERVALS + 1]);
        for (int i = 0; i <= INTERVALS; i++) {
            even.upper[i] = (upper[i] - lower[i]) / 2;
            even.lower[i] = -even.upper[i];
        }
        return even;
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
        return new Contour(this, 0, 1).toSelig(designNumber);
    }
}
