package io.infill.airfoil.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A file's points in Selig order, without repeats, at the file's own scale. */
record Outline(List<Point> points) {
    static final int FEWEST_POINTS = 9;

    // Lengths are in chords.
    private static final double SAME_POINT = 1e-7;
    static final double SAME_STATION = 1e-3;
    static final double NEAR_THE_EDGE = 0.02;

    static Outline of(List<Point> listed) {
        List<Point> points = inSeligOrder(withoutCounts(listed));
        DoubleSummaryStatistics xs = xs(points);
        double chord = xs.getMax() - xs.getMin();
        List<Point> distinct = new ArrayList<>();
        for (Point point : points) {
            if (distinct.isEmpty() || last(distinct).distance(point) > SAME_POINT * chord) {
                distinct.add(point);
            }
        }
        if (distinct.size() < FEWEST_POINTS || !(chord > 1e-9 && chord < 1e9)) {
            throw new AirfoilFileException("It has " + distinct.size() + " usable point(s). An airfoil needs at least "
                    + FEWEST_POINTS + ", as x and y alone on each line, in Selig or Lednicer order.");
        }
        if (Math.min(distinct.get(0).x(), last(distinct).x()) < xs.getMax() - NEAR_THE_EDGE * chord) {
            throw new AirfoilFileException(
                    "One surface does not reach the trailing edge. Check that the file is complete.");
        }
        // A point on the base of a blunt trailing edge belongs to neither surface.
        for (int end = 0; end < 2; end++) {
            if (last(distinct).x() <= distinct.get(distinct.size() - 2).x()) {
                distinct.remove(distinct.size() - 1);
            }
            Collections.reverse(distinct);
        }
        if (area(distinct) < 0) {
            Collections.reverse(distinct);
        }
        return new Outline(List.copyOf(distinct));
    }

    /** Whether both surfaces end at the same station. */
    static boolean isClosed(List<Point> listed) {
        List<Point> points = inSeligOrder(hasCounts(listed) ? listed.subList(1, listed.size()) : listed);
        DoubleSummaryStatistics xs = xs(points);
        return points.size() >= FEWEST_POINTS
                && Math.abs(points.get(0).x() - last(points).x()) < SAME_STATION * (xs.getMax() - xs.getMin());
    }

    /** A Lednicer file starts with the number of points on each side, which is no point near the outline's start. */
    private static boolean hasCounts(List<Point> listed) {
        if (listed.size() < 2) {
            return false;
        }
        Point first = listed.get(0);
        DoubleSummaryStatistics xs = xs(listed.subList(1, listed.size()));
        return first.x() % 1 == 0
                && first.y() % 1 == 0
                && Math.min(first.x(), first.y()) >= 2
                && Math.min(first.distance(listed.get(1)), first.distance(last(listed)))
                        > 0.15 * (xs.getMax() - xs.getMin());
    }

    private static List<Point> withoutCounts(List<Point> listed) {
        if (!hasCounts(listed)) {
            return listed;
        }
        List<Point> points = listed.subList(1, listed.size());
        double announced = listed.get(0).x() + listed.get(0).y();
        if (announced > points.size() && !isClosed(listed)) {
            throw new AirfoilFileException("It announces " + (long) announced + " points, but has " + points.size()
                    + ". Check that the file is complete.");
        }
        return points;
    }

    private static List<Point> inSeligOrder(List<Point> points) {
        if (points.size() < FEWEST_POINTS) {
            return points;
        }
        DoubleSummaryStatistics xs = xs(points);
        double halfChord = (xs.getMax() - xs.getMin()) / 2;
        boolean fromTheNose = points.get(0).x() < xs.getMin() + halfChord;
        int jump = IntStream.range(1, points.size())
                .filter(i -> Math.abs(points.get(i).x() - points.get(i - 1).x()) > 1.85 * halfChord)
                .findFirst()
                .orElse(0);
        if (jump == 0 && !fromTheNose) {
            return points;
        }
        // Without a jump from one edge to the other, the points go round from the nose and back.
        int split = jump > 0 ? jump : 1 + points.stream().map(Point::x).toList().indexOf(xs.getMax());
        List<Point> first = new ArrayList<>(points.subList(0, split));
        List<Point> second = new ArrayList<>(points.subList(split, points.size()));
        if (jump == 0 && !second.isEmpty() && second.get(0).x() < xs.getMax()) {
            second.add(0, last(first));
        }
        if (fromTheNose) {
            Collections.reverse(first);
        }
        if (!fromTheNose || jump == 0) {
            Collections.reverse(second);
        }
        first.addAll(second);
        return first;
    }

    /** Twice the enclosed area; positive if the points run anticlockwise. */
    private static double area(List<Point> points) {
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            Point next = points.get((i + 1) % points.size());
            sum += points.get(i).x() * next.y() - next.x() * points.get(i).y();
        }
        return sum;
    }

    static DoubleSummaryStatistics xs(List<Point> points) {
        return points.stream().mapToDouble(Point::x).summaryStatistics();
    }

    private static Point last(List<Point> points) {
        return points.get(points.size() - 1);
    }
}
