package io.infill.airfoil.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What can be said of a section without solving its flow. Lengths are in chords and angles in degrees. */
public final class Measures {
    /** Any percentage can stand for the 25. */
    public static final List<String> NAMES = List.of(
            "thickness",
            "camber",
            "thickness_25",
            "te_angle",
            "te_gap",
            "le_radius",
            "reversals",
            "reversals_upper",
            "reversals_lower",
            "new_reversal");

    private static final Pattern STATION = Pattern.compile("thickness_(100|\\d{1,2}(?:\\.\\d{1,6})?)");
    private static final double WEDGE_LENGTH = 0.02;

    private Measures() {}

    /** @param base the airfoil that a job starts from, if it names one */
    public static Optional<ToDoubleFunction<Airfoil>> named(String name, Optional<Airfoil> base) {
        Matcher station = STATION.matcher(name);
        if (station.matches()) {
            double x = Double.parseDouble(station.group(1)) / 100;
            return Optional.of(airfoil -> airfoil.upperAt(x) - airfoil.lowerAt(x));
        }
        return switch (name) {
            case "thickness" -> Optional.of(Airfoil::thickness);
            case "camber" -> Optional.of(Airfoil::camber);
            case "te_angle" -> Optional.of(Measures::trailingEdgeAngle);
            case "te_gap" -> Optional.of(airfoil -> airfoil.upperAt(1) - airfoil.lowerAt(1));
            case "le_radius" -> Optional.of(Measures::noseRadius);
            case "reversals" -> Optional.of(Curvature::reversals);
            case "reversals_upper" -> Optional.of(airfoil -> new Curvature(airfoil.upper()).reversals());
            case "reversals_lower" -> Optional.of(airfoil -> new Curvature(airfoil.lower()).reversals());
            case "new_reversal" -> base.map(Curvature::newReversalOver);
            default -> Optional.empty();
        };
    }

    private static double trailingEdgeAngle(Airfoil airfoil) {
        double x = 1 - WEDGE_LENGTH;
        return Math.toDegrees(StrictMath.atan((airfoil.upperAt(x) - airfoil.upperAt(1)) / WEDGE_LENGTH)
                - StrictMath.atan((airfoil.lowerAt(x) - airfoil.lowerAt(1)) / WEDGE_LENGTH));
    }

    /** Of the parabola through the nose and the first station of each side. */
    private static double noseRadius(Airfoil airfoil) {
        double half = (airfoil.upper()[1] - airfoil.lower()[1]) / 2;
        return half * half / (2 * Airfoil.station(1));
    }
}
