package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;

/** What was found for one output. */
public sealed interface Reading {
    /** @param origin the file and line that it came from */
    record Value(double number, String origin) implements Reading {}

    /** A list of numbers. */
    record Series(double[] numbers, String origin) implements Reading {}

    /**
     * @param problem a clause that can follow a colon
     * @param list whether it was meant as a list, whose loss is worth a note even if the job does not need it
     */
    record Unreadable(String problem, boolean list) implements Reading {
        public Unreadable(String problem) {
            this(problem, false);
        }
    }

    default boolean hasValueOf(Reading other) {
        return (this instanceof Value one && other instanceof Value two && one.number() == two.number())
                || (this instanceof Series first
                        && other instanceof Series second
                        && Arrays.equals(first.numbers(), second.numbers()));
    }

    /** A number as C, Python or Fortran print it, or true or false. */
    static Reading of(String text, String origin) {
        OptionalDouble number = switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", ".true." -> OptionalDouble.of(1);
            case "false", ".false." -> OptionalDouble.of(0);
            default -> Numbers.parsePrinted(text);
        };
        return number.isPresent()
                ? new Value(number.getAsDouble(), origin)
                : new Unreadable(
                        InvalidInputException.quote(text) + " in " + origin + ", is not a number",
                        text.startsWith("["));
    }
}
