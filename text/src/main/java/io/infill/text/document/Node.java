package io.infill.text.document;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.Durations;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.Place;
import io.infill.text.Spelling;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A value of a YAML or JSON document that knows its place. Scalars keep their text, so {@code no} stays a word. */
public sealed interface Node {
    Place place();

    enum Kind {
        TEXT,
        NUMBER,
        BOOLEAN,
        NULL
    }

    /** A single value. The value of a number is valid JSON, and so may differ from what was written, as for 100. or .5. */
    record Scalar(Place place, String value, Kind kind, String written) implements Node {
        public Scalar(Place place, String value, Kind kind) {
            this(place, value, kind, value);
        }
    }

    record Sequence(Place place, List<Node> elements) implements Node {}

    record Mapping(Place place, Map<String, Node> entries) implements Node {
        /** The value under a key; a key without a value counts as absent. */
        public Optional<Node> optional(String key) {
            return Optional.ofNullable(entries.get(key)).filter(Node::isPresent);
        }

        public Node required(String key, String example) {
            return optional(key)
                    .orElseThrow(() -> placeOfMissing(key)
                            .error("This is missing. Add it, for example '" + key + ": " + example + "'."));
        }

        private Place placeOfMissing(String key) {
            return place.key(key, place.path().isEmpty() ? 0 : place.line());
        }

        public Mapping allowing(Collection<String> known) {
            entries.forEach((key, value) -> {
                if (!known.contains(key)) {
                    // In {min: 0,5} the comma makes a key of the 5.
                    String remedy = key.matches("\\d+")
                            ? "Write numbers with a decimal point and no commas."
                            : Spelling.suggest(key, known);
                    throw value.place().error("Unknown key " + quote(key) + ". " + remedy);
                }
            });
            return this;
        }

        /** A copy with one top-level value set from outside the document. */
        public Mapping with(String key, String value, Kind kind) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.put(key, new Scalar(place.key(key, 0), value, kind));
            return new Mapping(place, changed);
        }
    }

    /** False for null, and for a key that is missing or has no value. */
    default boolean isPresent() {
        return !(this instanceof Scalar scalar && scalar.kind() == Kind.NULL);
    }

    /** The value under a key. One that is absent still has a place, so that a message can name it. */
    default Node get(String key) {
        Mapping mapping = mappingOrEmpty();
        Node value = mapping.entries().get(key);
        return value == null ? new Scalar(mapping.placeOfMissing(key), "", Kind.NULL) : value;
    }

    default Node orElse(String ifAbsent) {
        return isPresent() ? this : new Scalar(place(), ifAbsent, Kind.TEXT);
    }

    default Node orElse(double ifAbsent) {
        return orElse(Numbers.format(ifAbsent));
    }

    default Mapping mappingOrEmpty() {
        return isPresent() ? mapping() : new Mapping(place(), Map.of());
    }

    default Mapping mapping() {
        if (this instanceof Mapping mapping) {
            return mapping;
        }
        throw mismatch("keys with values, such as {name: value} with a space after each colon");
    }

    default List<Node> items(int most) {
        if (!(this instanceof Sequence sequence)) {
            throw mismatch("a list, written [a, b] or with a dash before each item");
        }
        if (sequence.elements().size() > most) {
            throw place().error("%s items are more than the limit of %s."
                    .formatted(sequence.elements().size(), most));
        }
        return sequence.elements();
    }

    /** The items of a list, where a single one needs no brackets; none if it is absent. */
    default List<Node> oneOrMore() {
        if (this instanceof Scalar) {
            return isPresent() ? List.of(this) : List.of();
        }
        return items(Integer.MAX_VALUE);
    }

    /** A single value as it stands, for a program that may tell 1e6 from 1E+6. Here null is a word, and blanks count. */
    default String written() {
        throw mismatch("a single value");
    }

    /** Each of {@link #oneOrMore} as it is {@link #written}. */
    default List<String> words() {
        return oneOrMore().stream().map(Node::written).toList();
    }

    default String text() {
        if (this instanceof Scalar scalar
                && scalar.kind() != Kind.NULL
                && !scalar.value().isBlank()) {
            return scalar.value().strip();
        }
        throw mismatch("a single value");
    }

    default double number() {
        return Numbers.parse(text()).orElseThrow(() -> mismatch("a finite number such as 0.5 or 1e6"));
    }

    default double number(double min, double max) {
        double value = numberOrNaN();
        if (!(value >= min && value <= max)) {
            throw mismatch("a number from " + Numbers.format(min) + " to " + Numbers.format(max));
        }
        return value;
    }

    default long whole(long min, long max) {
        long value;
        try {
            value = Long.parseLong(
                    this instanceof Scalar scalar ? scalar.value().strip() : "");
        } catch (NumberFormatException notPlain) {
            if (!Numbers.isWhole(numberOrNaN())) {
                throw mismatch("a whole number from " + min + " to " + max);
            }
            value = (long) number();
        }
        if (value < min || value > max) {
            throw mismatch("a whole number from " + min + " to " + max);
        }
        return value;
    }

    /** False if it is absent. */
    default boolean flag() {
        return switch (orElse("false").written().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw mismatch("true or false");
        };
    }

    default Duration duration() {
        return Durations.parse(written())
                .or(() -> Durations.parse(Numbers.format(numberOrNaN())))
                .orElseThrow(() -> mismatch(Durations.EXPECTED));
    }

    default String oneOf(String what, Collection<String> known) {
        if (!known.contains(text())) {
            throw place().error("Unknown " + what + " " + quote(text()) + ". " + Spelling.suggest(text(), known));
        }
        return text();
    }

    /** How a message shows this value. */
    default String shown() {
        if (this instanceof Scalar scalar) {
            return scalar.kind() == Kind.NULL ? "nothing" : quote(scalar.value());
        }
        return this instanceof Sequence sequence
                ? "a list of " + sequence.elements().size()
                : "keys with values";
    }

    private double numberOrNaN() {
        return this instanceof Scalar scalar ? Numbers.parse(scalar.value()).orElse(Double.NaN) : Double.NaN;
    }

    default InvalidInputException mismatch(String expected) {
        return place().error("Found " + shown() + ", but expected " + expected + ".");
    }
}
