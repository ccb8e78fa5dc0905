package io.infill.worker.deck;

import io.infill.proto.v1.Input;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.worker.evaluator.Inputs;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One value at its place in a template.
 *
 * @param format empty, a bare width, or one of C's printf
 */
record Placeholder(String place, Input input, String format) {
    private static final Pattern WIDTH = Pattern.compile("[1-9]\\d{0,2}");

    /** @throws InvalidInputException if the format suits no value of this variable */
    void check() {
        if (format.isEmpty() || WIDTH.matcher(format).matches()) {
            return;
        }
        boolean suits = Printf.parse(format)
                .filter(printf -> printf.isForText() || !input.hasText())
                .filter(printf -> !printf.isForText() || input.hasText() || printf.precision() < 0)
                .filter(printf -> !printf.isForIntegers() || input.getKind() != Input.Kind.KIND_CONTINUOUS)
                .isPresent();
        if (!suits) {
            throw new InvalidInputException(
                    place,
                    "'" + format + "' is no format for " + input.getName() + ". Write a width such as 8, or else"
                            + " 10.4f or .6e for a number, 5d for an integer, or -8s for text.");
        }
    }

    String text() throws UnwritableValue {
        if (input.hasReal() && !Double.isFinite(input.getReal())) {
            throw unwritable("is no finite number");
        }
        if (format.isEmpty()) {
            return plain();
        }
        Optional<Printf> printf = Printf.parse(format);
        int width = printf.isPresent() ? printf.get().width() : Integer.parseInt(format);
        String text = printf.isPresent() ? formatted(printf.get()) : fitted(width);
        if (width > 0 && text.length() > width) {
            throw unwritable("does not fit the " + width + " characters of {" + input.getName() + ":" + format
                    + "}. Widen the field, or narrow the variable's range");
        }
        return text;
    }

    /** Whether the solver will read another number than the design has. */
    boolean isRounded(String text) {
        return !input.hasText() && Numbers.parse(text).orElse(0) != Inputs.number(input);
    }

    private String plain() {
        String text = Inputs.text(input);
        return input.hasReal() && text.length() > FieldNumbers.FREE_FIELD
                ? FieldNumbers.inFreeField(input.getReal())
                : text;
    }

    private String formatted(Printf printf) throws UnwritableValue {
        if (printf.isForText()) {
            return printf.format(plain());
        }
        if (!printf.isForIntegers()) {
            return printf.format(Inputs.number(input));
        }
        if (input.hasReal() && !Numbers.isWhole(input.getReal())) {
            throw unwritable("is no whole number, as the format " + format + " needs");
        }
        return printf.format(input.hasReal() ? (long) input.getReal() : input.getInteger());
    }

    /** Too long if it does not fit. */
    private String fitted(int width) {
        if (input.hasText()) {
            return new Printf("-", width, -1, 's').format(input.getText());
        }
        boolean real = input.hasReal()
                || input.getRealRange()
                || input.getKind() == Input.Kind.KIND_REAL_SET
                || input.getKind() == Input.Kind.KIND_FIXED
                || input.getKind() == Input.Kind.KIND_DEFINED;
        String text = real
                ? FieldNumbers.inField(Inputs.number(input), width).orElse("*".repeat(width + 1))
                : Inputs.text(input);
        return new Printf("", width, -1, 's').format(text);
    }

    private UnwritableValue unwritable(String problem) {
        return new UnwritableValue(
                "In the " + place + ", " + input.getName() + " = " + Inputs.text(input) + " " + problem + ".");
    }
}
