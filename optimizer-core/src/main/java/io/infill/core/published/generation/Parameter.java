package io.infill.core.published.generation;

import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import java.math.BigDecimal;
import java.util.Locale;

/** A setting of a method, and the range that it must lie in. */
public record Parameter(String name, double min, double max) {
    public static final Parameter START = new Parameter("start", 4, 5_000);
    public static final Parameter POPULATION = new Parameter("population", 4, 5_000);
    public static final Parameter GENERATIONS = new Parameter("generations", 1, 10_000);
    public static final Parameter NEIGHBOURS = new Parameter("neighbours", 2, 1_000);
    public static final Parameter NORMALIZE = flag("normalize");

    public static Parameter flag(String name) {
        return new Parameter(name, 0, 1);
    }

    public double real(Setup setup, double ifAbsent) {
        return number(setup, ifAbsent, false);
    }

    public int whole(Setup setup, int ifAbsent) {
        return (int) number(setup, ifAbsent, true);
    }

    public boolean isOn(Setup setup, boolean ifAbsent) {
        String text = setup.parameters().getOrDefault(name, String.valueOf(ifAbsent));
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw refusal(text, "true or false", String.valueOf(ifAbsent));
        };
    }

    private double number(Setup setup, double ifAbsent, boolean whole) {
        String text = setup.parameters().get(name);
        if (text == null) {
            return ifAbsent;
        }
        double value = parse(text);
        if (!(value >= min && value <= max) || (whole && value != Math.rint(value))) {
            String wanted = (whole ? "a whole number from " : "a number from ") + plain(min) + " to " + plain(max);
            throw refusal(text, wanted, plain(ifAbsent));
        }
        return value;
    }

    private UnsuitableSetupException refusal(String text, String wanted, String ifAbsent) {
        return new UnsuitableSetupException(
                "algorithm." + name,
                "'%s' will not do for %s. Give %s, or leave it out to get %s.".formatted(text, name, wanted, ifAbsent));
    }

    private static double parse(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
