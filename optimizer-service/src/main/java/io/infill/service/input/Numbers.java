package io.infill.service.input;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people and Fortran programs write them, and as Infill prints them. */
public final class Numbers {
    // Fortran drops the letter before a three-digit exponent: 1.5-102.
    private static final Pattern DECIMAL =
            Pattern.compile("([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[eEdD]([-+]?\\d++)|(?<=\\.\\d{1,20})([-+]\\d{3}))?");
    private static final double EXACT_INTEGERS = 1e15;

    private Numbers() {}

    /** The finite number that the text spells with a decimal point, if it does. */
    public static OptionalDouble parse(String text) {
        Matcher parts = DECIMAL.matcher(text.replace('\u2212', '-'));
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        String exponent = parts.group(2) != null ? parts.group(2) : parts.group(3);
        double value = Double.parseDouble(exponent == null ? parts.group(1) : parts.group(1) + "e" + exponent);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Text that parses back to the same double; a whole number has no decimal point. */
    public static String format(double value) {
        return isWhole(value) && Double.compare(value, -0.0) != 0
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < EXACT_INTEGERS;
    }
}
