package io.infill.text.expression;

import io.infill.text.InvalidInputException;
import java.util.stream.Stream;

/** Lists do not suit what a formula does with them. The message is a sentence or two, with the remedy. */
public final class ListMismatch extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ListMismatch(String message) {
        // A search may meet many, and nobody reads their traces.
        super(message, null, false, false);
    }

    static ListMismatch ofLengths(Expression one, int length, Expression other, int otherLength) {
        return new ListMismatch(
                "%s has %s values and %s has %s, so they cannot be paired. To compare curves at the same points, use interpolate(at, x, y)."
                        .formatted(called(one), length, called(other), otherLength));
    }

    /** What a message calls a list. */
    public static String called(Expression list) {
        return list.parts()
                .flatMap(part -> part.is(Operator.CASES)
                        ? Stream.of("the list over the cases")
                        : part instanceof Expression.Data data
                                ? Stream.of(quote(data.name()))
                                : part instanceof Expression.Name name ? Stream.of(quote(name.name())) : Stream.empty())
                .findFirst()
                .map(name ->
                        list instanceof Expression.Call && name.startsWith("'") ? "the list made of " + name : name)
                .orElse("the list");
    }

    private static String quote(String name) {
        return InvalidInputException.quote(name);
    }

    @Override
    public String getMessage() {
        String message = String.valueOf(super.getMessage());
        return message.startsWith("the ") ? "T" + message.substring(1) : message;
    }
}
