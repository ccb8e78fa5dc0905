package io.infill.job;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The standard errors that come with a result. Each is stored among its outputs, as {@code _sd.NAME}. */
public final class StandardErrors {
    public static final String PREFIX = "_sd.";

    private StandardErrors() {}

    public static boolean isError(String name) {
        return name.startsWith(PREFIX);
    }

    /** The error of each named output, NaN where it has none that can be used; empty if none has one. */
    public static double[] of(List<String> names, Map<String, Double> outputs) {
        if (outputs.keySet().stream().noneMatch(StandardErrors::isError)) {
            return new double[0];
        }
        double[] errors = names.stream()
                .mapToDouble(name ->
                        outputs.containsKey(name) ? outputs.getOrDefault(PREFIX + name, Double.NaN) : Double.NaN)
                .map(error -> isUsable(error) ? error : Double.NaN)
                .toArray();
        return Arrays.stream(errors).allMatch(Double::isNaN) ? new double[0] : errors;
    }

    /** What is wrong with the first error that cannot be used, as a clause. */
    public static Optional<String> fault(Map<String, Double> outputs) {
        return outputs.keySet().stream()
                .filter(StandardErrors::isError)
                .flatMap(name -> fault(name, outputs).stream())
                .findFirst();
    }

    private static Optional<String> fault(String name, Map<String, Double> outputs) {
        String output = name.substring(PREFIX.length());
        double error = outputs.getOrDefault(name, Double.NaN);
        if (!outputs.containsKey(output) || isError(output)) {
            return Optional.of(quote(name) + " is the standard error of " + quote(output)
                    + ", which is not among the result's outputs");
        }
        return isUsable(error)
                ? Optional.empty()
                : Optional.of(quote(name) + " is " + (Double.isNaN(error) ? "no number" : Numbers.format(error))
                        + ", but a standard error is a finite number of 0 or more");
    }

    private static boolean isUsable(double error) {
        return Double.isFinite(error) && error >= 0;
    }
}
