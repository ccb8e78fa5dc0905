package io.infill.airfoil.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/** Brings an outline to unit chord and to the stations of {@link Airfoil}. */
final class Resampling {
    /** Rounded coordinates let the surfaces of a cusp cross by about this much. */
    private static final double ROUNDING = 3e-4;

    /** A point this far from the resampled surface was a spike between two stations. */
    private static final double SPIKE = 0.02;

    private static final double THINNEST = 1e-6;

    private Resampling() {}

    /** Follows a spline along the arc length, as XFOIL does, which stays smooth round the nose. */
    static Airfoil resample(List<Point> points) {
        double[] arc = new double[points.size()];
        for (int i = 1; i < arc.length; i++) {
            arc[i] = arc[i - 1] + points.get(i).distance(points.get(i - 1));
        }
        double[] xs = points.stream().mapToDouble(Point::x).toArray();
        double[] ys = points.stream().mapToDouble(Point::y).toArray();
        int foremost = points.stream()
                .map(Point::x)
                .toList()
                .indexOf(Outline.xs(points).getMin());
        requireOneLoop(xs, foremost, Outline.xs(points).getMax() - xs[foremost]);
        PolynomialSplineFunction x = new SplineInterpolator().interpolate(arc, xs);
        PolynomialSplineFunction y = new SplineInterpolator().interpolate(arc, ys);
        PolynomialSplineFunction slope = x.polynomialSplineDerivative();
        double nose = bisect(arc[foremost - 1], arc[foremost + 1], s -> slope.value(s) > 0);
        double front = x.value(nose);
        double chord = Outline.xs(points).getMax() - front;
        // The x axis is the chord line by custom, even where the nose lies a little off it.
        double level = Math.abs(y.value(nose)) < Outline.NEAR_THE_EDGE * chord ? 0 : y.value(nose);
        List<DoubleUnaryOperator> sides = new ArrayList<>();
        for (double end : new double[] {0, arc[arc.length - 1]}) {
            double length = x.value(end) - front;
            sides.add(station ->
                    (y.value(station == 0 ? nose : bisect(nose, end, s -> x.value(s) - front >= station * length))
                                    - level)
                            / chord);
        }
        Airfoil airfoil = untangled(Airfoil.of(sides.get(0), sides.get(1)));
        for (int i = 0; i < xs.length; i++) {
            double[] side = i < foremost ? airfoil.upper() : airfoil.lower();
            if (Math.abs(side[Airfoil.nearestStation((xs[i] - front) / chord)] - (ys[i] - level) / chord) > SPIKE) {
                throw new AirfoilFileException("The point at x = " + xs[i] + " lies off the outline. Check it.");
            }
        }
        return airfoil;
    }

    private static void requireOneLoop(double[] xs, int foremost, double chord) {
        for (int i = 1; i < xs.length; i++) {
            double backwards = i <= foremost ? xs[i] - xs[i - 1] : xs[i - 1] - xs[i];
            if (backwards > Outline.SAME_STATION * chord || foremost == 0 || foremost == xs.length - 1) {
                throw new AirfoilFileException("The outline turns back near x = " + xs[i]
                        + ". Check the order of the points there, and keep one airfoil in a file.");
            }
        }
    }

    static Airfoil untangled(Airfoil airfoil) {
        for (int i = 1; i <= Airfoil.INTERVALS; i++) {
            double gap = airfoil.upper()[i] - airfoil.lower()[i];
            if (gap < -ROUNDING) {
                throw new AirfoilFileException(String.format(
                        Locale.ROOT,
                        "The surfaces cross at %.3f of the chord. Check the points there.",
                        Airfoil.station(i)));
            }
            double widening = Math.max(0, (i == Airfoil.INTERVALS ? 0 : THINNEST) - gap) / 2;
            airfoil.upper()[i] += widening;
            airfoil.lower()[i] -= widening;
        }
        if (airfoil.defect().isPresent() || airfoil.thickness() < Outline.SAME_STATION) {
            throw new AirfoilFileException(
                    "It is flat, or taller than it is long. Give x and then y, in the same unit, on each line.");
        }
        return airfoil;
    }

    /** Where a test turns true on the way from one value to the other. */
    private static double bisect(double from, double to, DoublePredicate reached) {
        double before = from;
        double after = to;
        for (int i = 0; i < 40; i++) {
            double middle = (before + after) / 2;
            if (reached.test(middle)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return after;
    }
}
