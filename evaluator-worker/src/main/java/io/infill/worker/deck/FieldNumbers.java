package io.infill.worker.deck;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.Stream;

/** Spells a real number in a limited number of characters, with as many of its digits as fit. */
final class FieldNumbers {
    /** CalculiX and Abaqus read no further, and do not complain. */
    static final int FREE_FIELD = 20;

    private static final int ALL_DIGITS = 17;
    private static final int FEWEST_DIGITS = 3;

    private FieldNumbers() {}

    /** In a form that every language reads. At least 13 digits fit. */
    static String inFreeField(double value) {
        for (int digits = shortest(value); ; digits--) {
            BigDecimal rounded = round(value, digits).stripTrailingZeros();
            String text = scientific(rounded, ".0");
            if (text.length() <= FREE_FIELD) {
                return text;
            }
        }
    }

    /** Always with a decimal point, without which Fortran supplies its own. Empty if too few digits fit. */
    static Optional<String> inField(double value, int width) {
        int exact = shortest(value);
        for (int digits = exact; digits >= Math.min(exact, FEWEST_DIGITS); digits--) {
            BigDecimal rounded = round(value, digits).stripTrailingZeros();
            String plain = rounded.toPlainString() + (rounded.scale() > 0 ? "" : ".");
            Optional<String> fitting = Stream.of(
                            plain, plain.replaceFirst("^(-?)0(?=\\.\\d)", "$1"), scientific(rounded, "."))
                    .filter(text -> text.length() <= width)
                    .findFirst();
            if (fitting.isPresent()) {
                return fitting;
            }
        }
        return Optional.empty();
    }

    /** As C does: from the exact binary value, and a tie to the even digit. */
    static BigDecimal round(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    static int exponent(BigDecimal value) {
        return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
    }

    private static int shortest(double value) {
        int digits = 1;
        while (digits < ALL_DIGITS && Double.parseDouble(round(value, digits).toString()) != value) {
            digits++;
        }
        return digits;
    }

    private static String scientific(BigDecimal value, String afterSingleDigit) {
        String mantissa = value.scaleByPowerOfTen(-exponent(value)).toPlainString();
        return mantissa + (mantissa.contains(".") ? "" : afterSingleDigit) + "e" + exponent(value);
    }
}
