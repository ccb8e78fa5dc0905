package io.infill.airfoil.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The points that a solver is given: from the trailing edge over the top and back along the bottom. */
public final class Contour {
    private static final double SHARPEST_TURN = Math.toRadians(38);
    private static final int MOST_HALVINGS = 5;

    /** A point closer than this to a flap's corner would make a spline swing. */
    private static final double CLEARANCE = 0.002;

    private final List<Point> points = new ArrayList<>();

    /**
     * @param flap in degrees, downwards; the chord and its direction stay those of the airfoil without it
     * @param hinge the share of the chord at which the flap turns, halfway between the surfaces
     */
    public Contour(Airfoil airfoil, double flap, double hinge) {
        int halvings = noseHalvings(airfoil);
        List<Point> upper = side(airfoil.upper(), halvings);
        List<Point> lower = side(airfoil.lower(), halvings);
        if (flap != 0) {
            Point axis = new Point(hinge, (airfoil.upperAt(hinge) + airfoil.lowerAt(hinge)) / 2);
            upper = deflected(upper, airfoil.upper(), axis, Math.toRadians(flap));
            lower = deflected(lower, airfoil.lower(), axis, Math.toRadians(flap));
        }
        points.addAll(upper);
        Collections.reverse(points);
        points.add(new Point(0, airfoil.upper()[0]));
        points.addAll(lower);
    }

    List<Point> points() {
        return points;
    }

    /** The text of a .dat file in Selig order. */
    public String toSelig(int designNumber) {
        StringBuilder text = new StringBuilder("Infill design " + designNumber).append('\n');
        for (Point point : points) {
            appendFixed(text, point.x());
            appendFixed(text.append(' '), point.y());
            text.append('\n');
        }
        return text.toString();
    }

    /** Near the nose a surface is a parabola: half the height at a quarter of the distance. */
    private static List<Point> side(double[] heights, int halvings) {
        List<Point> side = new ArrayList<>();
        for (int k = halvings; k > 0; k--) {
            side.add(new Point(
                    Math.scalb(Airfoil.station(1), -2 * k), heights[0] + Math.scalb(heights[1] - heights[0], -k)));
        }
        for (int i = 1; i <= Airfoil.INTERVALS; i++) {
            side.add(new Point(Airfoil.station(i), heights[i]));
        }
        return side;
    }

    /** The fixed part and the turned part meet in a corner, to which one side is cut back and the other drawn out. */
    private static List<Point> deflected(List<Point> side, double[] heights, Point axis, double angle) {
        double shift = (Airfoil.heightAt(heights, axis.x()) - axis.y()) * StrictMath.tan(angle / 2);
        double corner = axis.x() + shift;
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        List<Point> deflected = new ArrayList<>();
        side.stream().filter(point -> point.x() < corner - CLEARANCE).forEach(deflected::add);
        deflected.add(new Point(corner, Airfoil.heightAt(heights, corner)));
        for (Point point : side) {
            double dx = point.x() - axis.x();
            double dy = point.y() - axis.y();
            if (dx > CLEARANCE - shift) {
                deflected.add(new Point(axis.x() + dx * cos + dy * sin, axis.y() - dx * sin + dy * cos));
            }
        }
        return deflected;
    }

    /** XFOIL opens a window to complain of a corner above 40 degrees, so a tight nose gets more points. */
    private static int noseHalvings(Airfoil airfoil) {
        int halvings = 0;
        while (halvings < MOST_HALVINGS
                && turnAtNose(airfoil.upper(), halvings) + turnAtNose(airfoil.lower(), halvings) > SHARPEST_TURN) {
            halvings++;
        }
        return halvings;
    }

    private static double turnAtNose(double[] side, int halvings) {
        return StrictMath.atan2(Math.scalb(Airfoil.station(1), -halvings), Math.abs(side[1] - side[0]));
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
