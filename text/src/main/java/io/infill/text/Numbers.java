package io.infill.text;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberInput;

/** Numbers as people and Fortran programs write them, and as Infill prints them. */
public final class Numbers {
    // Fortran writes D for E, and drops the letter before a three-digit exponent: 1.5-102.
    private static final Pattern DECIMAL =
            Pattern.compile("([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[ed]([-+]?\\d++)|([-+]\\d{3}))?");
    private static final Pattern NOT_A_NUMBER = Pattern.compile("[-+]?nan(\\(\\w*\\))?");
    private static final Pattern INFINITE = Pattern.compile("[-+]?inf(inity)?");
    private static final double EXACT_INTEGERS = 1e15;

    private Numbers() {}

    /** The finite number that the text spells with a decimal point, if it does. */
    public static OptionalDouble parse(String text) {
        OptionalDouble value = parsePrinted(text);
        return Double.isFinite(value.orElse(0)) ? value : OptionalDouble.empty();
    }

    /** Also NaN and infinity, as C, Python and Fortran print them. */
    public static OptionalDouble parsePrinted(String printed) {
        if (isPlain(printed)) {
            return OptionalDouble.of(NumberInput.parseDouble(printed, true));
        }
        String text = printed.strip().replace('\u2212', '-').toLowerCase(Locale.ROOT);
        Matcher decimal = DECIMAL.matcher(text);
        if (decimal.matches() && (decimal.group(3) == null || text.contains("."))) {
            return OptionalDouble.of(
                    Double.parseDouble(decimal.end(1) == text.length() ? text : decimal.replaceFirst("$1e$2$3")));
        }
        if (INFINITE.matcher(text).matches()) {
            return OptionalDouble.of(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        return NOT_A_NUMBER.matcher(text).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
    }

    /** Digits with perhaps a sign and a point, as most stored values are. They need no pattern, and read faster. */
    private static boolean isPlain(String text) {
        int digits = 0;
        int point = text.indexOf('.');
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
                digits++;
            } else if (i != point) {
                return false;
            }
        }
        return digits > 0;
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
