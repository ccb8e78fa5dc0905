package io.infill.airfoil.geometry;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The curvature of one surface, in 1/chord, and the places where it changes sign. */
public final class Curvature {
    /** A bend the other way that is weaker than this is no reversal. */
    private static final double THRESHOLD = 0.1;

    /** Behind the last station, a spline's end says more than the coordinates do. */
    private static final int LAST = Airfoil.nearestStation(0.988);

    private static final int FIRST = Airfoil.nearestStation(0.01);

    /** Counting in several ways keeps a design from trading a faint or hindmost reversal for a real one. */
    private static final double[] THRESHOLDS = {0.02, THRESHOLD};

    private static final int[] ENDS = {Airfoil.nearestStation(0.9), LAST};

    private final double[] values = new double[LAST + 1];

    Curvature(double[] heights) {
        for (int i = FIRST; i <= LAST; i++) {
            double before = Airfoil.station(i) - Airfoil.station(i - 1);
            double after = Airfoil.station(i + 1) - Airfoil.station(i);
            double slopeBefore = (heights[i] - heights[i - 1]) / before;
            double slopeAfter = (heights[i + 1] - heights[i]) / after;
            double slope = (slopeBefore * after + slopeAfter * before) / (before + after);
            double stretch = 1 + slope * slope;
            values[i] = 2 * (slopeAfter - slopeBefore) / (before + after) / (stretch * Math.sqrt(stretch));
        }
    }

    public static int reversals(Airfoil airfoil) {
        return new Curvature(airfoil.upper()).reversals() + new Curvature(airfoil.lower()).reversals();
    }

    int reversals() {
        return changes(bends(LAST), THRESHOLD);
    }

    /**
     * By how much the curvature of a reversal that the base lacks passes the threshold; below zero if there is none. Unlike
     * a count, it has a slope that leads a search back to smooth shapes.
     */
    static ToDoubleFunction<Airfoil> newReversalOver(Airfoil base) {
        ToDoubleFunction<double[]> upper = newReversalOver(base.upper());
        ToDoubleFunction<double[]> lower = newReversalOver(base.lower());
        return airfoil -> Math.max(upper.applyAsDouble(airfoil.upper()), lower.applyAsDouble(airfoil.lower()));
    }

    private static ToDoubleFunction<double[]> newReversalOver(double[] base) {
        Curvature start = new Curvature(base);
        int[][] allowed = Arrays.stream(ENDS)
                .mapToObj(end -> Arrays.stream(THRESHOLDS)
                        .mapToInt(threshold -> changes(start.bends(end), threshold))
                        .toArray())
                .toArray(int[][]::new);
        return heights -> {
            Curvature curvature = new Curvature(heights);
            double excess = Double.NEGATIVE_INFINITY;
            for (int e = 0; e < ENDS.length; e++) {
                double[] bends = curvature.bends(ENDS[e]);
                for (int t = 0; t < THRESHOLDS.length; t++) {
                    excess = Math.max(excess, strongestBeyond(bends, allowed[e][t]) - THRESHOLDS[t]);
                }
            }
            return excess;
        };
    }

    /** The threshold below which there are more than so many reversals. */
    private static double strongestBeyond(double[] bends, int allowed) {
        double strongest = 0;
        for (double bend : bends) {
            if (Math.abs(bend) > strongest && changes(bends, Math.nextDown(Math.abs(bend))) > allowed) {
                strongest = Math.abs(bend);
            }
        }
        return strongest;
    }

    /** The strongest curvature of each stretch of one sign. */
    private double[] bends(int last) {
        double[] bends = new double[last];
        int count = 0;
        for (int i = FIRST; i <= last; i++) {
            if (count == 0 || (values[i] < 0) != (bends[count - 1] < 0)) {
                bends[count++] = values[i];
            } else if (Math.abs(values[i]) > Math.abs(bends[count - 1])) {
                bends[count - 1] = values[i];
            }
        }
        return Arrays.copyOf(bends, count);
    }

    private static int changes(double[] bends, double threshold) {
        int changes = 0;
        double previous = 0;
        for (double bend : bends) {
            if (Math.abs(bend) > threshold) {
                changes += bend * previous < 0 ? 1 : 0;
                previous = bend;
            }
        }
        return changes;
    }
}
