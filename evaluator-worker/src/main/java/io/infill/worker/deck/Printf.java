package io.infill.worker.deck;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One conversion of C's printf (ISO C, 7.21.6.1). Java's own rounds ties otherwise, and keeps the zeros of {@code %g}.
 *
 * @param width 0 if none is given
 * @param precision -1 if none is given
 */
record Printf(String flags, int width, int precision, char conversion) {
    private static final Pattern SYNTAX =
            Pattern.compile("%?([-+ #0]{0,5}+)(\\d{0,3})(\\.\\d{0,2})?(?:ll|[lL])?([dieEfFgGs])");
    private static final int DEFAULT_PRECISION = 6;

    static Optional<Printf> parse(String format) {
        Matcher parts = SYNTAX.matcher(format);
        return parts.matches()
                ? Optional.of(new Printf(
                        parts.group(1),
                        Integer.parseInt("0" + parts.group(2)),
                        parts.group(3) == null
                                ? -1
                                : Integer.parseInt(parts.group(3).replace('.', '0')),
                        parts.group(4).charAt(0)))
                : Optional.empty();
    }

    boolean isForText() {
        return conversion == 's';
    }

    boolean isForIntegers() {
        return conversion == 'd' || conversion == 'i';
    }

    String format(String text) {
        return pad("", precision >= 0 && precision < text.length() ? text.substring(0, precision) : text, false);
    }

    String format(long value) {
        String digits = value == 0 && precision == 0 ? "" : Long.toString(value).replace("-", "");
        return pad(sign(value < 0), "0".repeat(Math.max(0, precision - digits.length())) + digits, precision < 0);
    }

    String format(double value) {
        int places = precision < 0 ? DEFAULT_PRECISION : precision;
        double size = Math.abs(value);
        String digits = switch (Character.toLowerCase(conversion)) {
            case 'e' -> exponential(size, places);
            case 'f' -> fixed(size, places);
            default -> general(size, Math.max(1, places));
        };
        return pad(
                sign(Math.copySign(1, value) < 0),
                Character.isUpperCase(conversion) ? digits.toUpperCase(Locale.ROOT) : digits,
                true);
    }

    private String fixed(double size, int places) {
        return withPoint(new BigDecimal(size).setScale(places, RoundingMode.HALF_EVEN));
    }

    private String exponential(double size, int places) {
        BigDecimal rounded = FieldNumbers.round(size, places + 1);
        int exponent = FieldNumbers.exponent(rounded);
        return withPoint(rounded.scaleByPowerOfTen(-exponent).setScale(places, RoundingMode.UNNECESSARY))
                + String.format(Locale.ROOT, "e%+03d", exponent);
    }

    private String general(double size, int digits) {
        int exponent = FieldNumbers.exponent(FieldNumbers.round(size, digits));
        String text = exponent >= -4 && exponent < digits
                ? fixed(size, digits - 1 - exponent)
                : exponential(size, digits - 1);
        return flags.contains("#") || !text.contains(".") ? text : text.replaceFirst("\\.?0*(?=e|$)", "");
    }

    private String withPoint(BigDecimal value) {
        return value.toPlainString() + (value.scale() == 0 && flags.contains("#") ? "." : "");
    }

    private String sign(boolean negative) {
        return negative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    }

    private String pad(String sign, String body, boolean mayUseZeros) {
        int room = Math.max(0, width - sign.length() - body.length());
        if (flags.contains("-")) {
            return sign + body + " ".repeat(room);
        }
        return mayUseZeros && flags.contains("0") ? sign + "0".repeat(room) + body : " ".repeat(room) + sign + body;
    }
}
