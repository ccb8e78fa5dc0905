package io.infill.airfoil.xfoil;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The converged points of a climb to the stall, by angle of attack. It needs one before it can be asked anything. */
final class LiftCurve {
    /** A smaller loss of lift is within XFOIL's scatter. */
    private static final double SCATTER = 0.015;

    /** At small Reynolds numbers the lift dips by up to 0.15 over three degrees as a bubble moves, and then rises higher. */
    private static final double DEEPEST_DIP = 0.2;

    private static final double LONGEST_DIP_DEGREES = 4;

    /** With so much drag for its lift the flow has separated, and lift that rises again is only that of a flat plate. */
    private static final double SEPARATED_DRAG_SHARE = 0.12;

    private static final double SHARPEST_PARABOLA = 0.1;

    private final NavigableMap<Double, Solution> points = new TreeMap<>();

    void add(double alpha, Solution point) {
        points.put(alpha, point);
    }

    boolean isEmpty() {
        return points.isEmpty();
    }

    boolean has(double alpha) {
        return points.containsKey(alpha);
    }

    double topAngle() {
        return top().getKey();
    }

    double topLift() {
        return top().getValue().cl();
    }

    boolean risesToItsTop() {
        return points.firstEntry().getValue().cl() < topLift() - SCATTER;
    }

    boolean goesBeyond(double alpha) {
        return points.lastKey() > alpha;
    }

    /** Whether the lift has fallen for good, once the angles up to this one have been tried. */
    boolean hasStalledBy(double alpha) {
        Solution last = points.lastEntry().getValue();
        Map.Entry<Double, Solution> before = points.lowerEntry(points.lastKey());
        double drop = topLift() - last.cl();
        boolean falling = before != null && last.cl() < before.getValue().cl();
        return drop > SCATTER
                && (drop > DEEPEST_DIP
                        || last.cd() > SEPARATED_DRAG_SHARE * last.cl()
                        || (falling && alpha - topAngle() >= LONGEST_DIP_DEGREES));
    }

    /** The top of a parabola through the highest point and those a step to either side. */
    double peak(double step) {
        double top = topLift();
        Solution before = points.get(topAngle() - step);
        Solution after = points.get(topAngle() + step);
        if (before == null || after == null) {
            return top;
        }
        double bend = 2 * top - before.cl() - after.cl();
        double slope = after.cl() - before.cl();
        // A sudden stall is no parabola, which would then overshoot.
        return bend > 0 && bend < SHARPEST_PARABOLA ? top + slope * slope / (8 * bend) : top;
    }

    private Map.Entry<Double, Solution> top() {
        return points.entrySet().stream()
                .max(Comparator.comparingDouble(point -> point.getValue().cl()))
                .orElseThrow();
    }
}
