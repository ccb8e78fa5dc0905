package io.infill.worker.settings;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as C, Python and Fortran print them, NaN and infinity among them. */
public final class PrintedNumbers {
    /** Fortran writes D for E, and drops the letter before an exponent of three digits. */
    private static final Pattern DECIMAL =
            Pattern.compile("([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[ed]([-+]?\\d++)|([-+]\\d{3}))?");

    private static final Pattern NOT_A_NUMBER = Pattern.compile("[-+]?nan(\\(\\w*\\))?");
    private static final Pattern INFINITE = Pattern.compile("[-+]?inf(inity)?");

    private PrintedNumbers() {}

    public static OptionalDouble parse(String printed) {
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
}
