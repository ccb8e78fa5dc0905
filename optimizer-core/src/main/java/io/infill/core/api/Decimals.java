package io.infill.core.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Doubles that print as the short decimals that a person would write. */
final class Decimals {
    private static final int DIGITS = 12;
    private static final double LOG10_OF_2 = 0.30102999566398;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Decimals() {}

    /** The nearest value of 12 significant digits. */
    static double rounded(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return value;
        }
        int places = DIGITS - 1 - (int) Math.floor(Math.getExponent(value) * LOG10_OF_2);
        if (places < 1 || places >= POWERS.length) {
            return new BigDecimal(value).round(new MathContext(DIGITS)).doubleValue();
        }
        double scale = POWERS[Math.abs(value) * POWERS[places] < POWERS[DIGITS] ? places : places - 1];
        return Math.rint(value * scale) / scale;
    }

    /** {@code start + count * step} in decimal arithmetic, so that three steps of 0.1 are 0.3. */
    static double steps(double start, long count, double step) {
        for (double scale : POWERS) {
            double first = Math.rint(start * scale);
            double each = Math.rint(step * scale);
            if (Math.abs(first) + each * (double) count > 1e15) {
                break;
            }
            if (first / scale == start && each / scale == step) {
                return (first + each * (double) count) / scale + 0.0;
            }
        }
        return BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(count))
                .add(BigDecimal.valueOf(start))
                .doubleValue();
    }
}
