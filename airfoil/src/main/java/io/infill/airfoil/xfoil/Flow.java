package io.infill.airfoil.xfoil;

import io.infill.text.document.Node;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Everything that a polar depends on besides the section.
 *
 * @param fixedLift whether the Reynolds and Mach numbers are those at a lift coefficient of 1, and fall with its root
 * @param flap in degrees, downwards
 */
public record Flow(
        double reynolds,
        boolean fixedLift,
        double mach,
        double ncrit,
        double tripUpper,
        double tripLower,
        double flap) {
    private static final double MOST_FLAP = 30;

    /**
     * @param numbers replaces the name of a variable by its value
     * @param otherKeys what else the setting may hold
     */
    static Flow read(Node setting, UnaryOperator<Node> numbers, String... otherKeys) {
        setting.mappingOrEmpty()
                .allowing(Stream.concat(
                                Stream.of(otherKeys),
                                Stream.of(
                                        "reynolds",
                                        "reynolds_sqrt_cl",
                                        "mach",
                                        "ncrit",
                                        "xtr_upper",
                                        "xtr_lower",
                                        "flap"))
                        .toList());
        boolean fixedLift = setting.get("reynolds_sqrt_cl").isPresent();
        if (fixedLift && setting.get("reynolds").isPresent()) {
            throw setting.place().error("It has both reynolds and reynolds_sqrt_cl. Give one.");
        }
        return new Flow(
                numbers.apply(setting.get(fixedLift ? "reynolds_sqrt_cl" : "reynolds"))
                        .number(1e3, 1e9),
                fixedLift,
                numbers.apply(setting.get("mach")).orElse(0).number(0, 0.95),
                numbers.apply(setting.get("ncrit")).orElse(9).number(0.01, 25),
                numbers.apply(setting.get("xtr_upper")).orElse(1).number(0, 1),
                numbers.apply(setting.get("xtr_lower")).orElse(1).number(0, 1),
                numbers.apply(setting.get("flap")).orElse(0).number(-MOST_FLAP, MOST_FLAP) + 0.0);
    }

    public Flow withReynolds(double other) {
        return new Flow(other, fixedLift, mach, ncrit, tripUpper, tripLower, flap);
    }

    public Flow withNcrit(double other) {
        return new Flow(reynolds, fixedLift, mach, other, tripUpper, tripLower, flap);
    }

    double reynoldsAt(double lift) {
        return fixedLift ? reynolds / Math.sqrt(lift) : reynolds;
    }

    double machAt(double lift) {
        return fixedLift ? mach / Math.sqrt(lift) : mach;
    }

    /** The commands that set it in XFOIL's OPER menu. Only numbers reach them. */
    String commands() {
        return "VPAR\nN " + ncrit + "\nXTR " + tripUpper + " " + tripLower + "\n\nMACH " + mach + "\nVISC " + reynolds
                + (fixedLift ? "\nTYPE 2" : "");
    }
}
