package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import java.util.Locale;
import java.util.OptionalDouble;

/** What was found for one output. */
public sealed interface Reading {
    /** @param origin the file and line that it came from */
    record Value(double number, String origin) implements Reading {}

    /** @param problem a clause that can follow a colon */
    record Unreadable(String problem) implements Reading {}

    /** A number as C, Python or Fortran print it, or true or false. */
    static Reading of(String text, String origin) {
        OptionalDouble number = switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", ".true." -> OptionalDouble.of(1);
            case "false", ".false." -> OptionalDouble.of(0);
            default -> Numbers.parsePrinted(text);
        };
        return number.isPresent()
                ? new Value(number.getAsDouble(), origin)
                : new Unreadable(InvalidInputException.quote(text) + " in " + origin + ", is not a number");
    }
}
