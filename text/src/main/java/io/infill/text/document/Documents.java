package io.infill.text.document;

import io.infill.text.InvalidInputException;
import io.infill.text.Place;
import io.infill.text.TextFiles;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.io.JsonStringEncoder;

/** Reads YAML or JSON into {@link Node}s, and writes them as JSON. */
public final class Documents {
    public static final int MAX_BYTES = 1024 * 1024;

    /** Lists of numbers, such as measured data, may take a document this far past {@link #MAX_BYTES}. */
    public static final int MAX_BYTES_WITH_LISTS = 8 * MAX_BYTES;

    public static final String LIMIT = "the limit of 1 MiB, or 8 MiB with its lists of numbers";

    /** With the blanks and the dash that may stand before it. */
    static final int LONGEST_NUMBER = 40;
    /** A job's settings travel with each design, in a message of at most 4 MiB. */
    private static final int MAX_JSON_BYTES = 3 * MAX_BYTES;

    static final int MAX_DEPTH = 32;
    static final int MAX_VALUES = 400_000;

    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|//|/\\*)");

    private Documents() {}

    public static Node read(byte[] bytes) {
        if (!fits(bytes)) {
            throw new InvalidInputException("", "The document is larger than " + LIMIT + ". Shorten it.");
        }
        Node document = read(TextFiles.decode(bytes));
        Node settings = document instanceof Node.Mapping ? document.get("settings") : document;
        if (withoutListedNumbers(toJson(document).getBytes(StandardCharsets.UTF_8)) > MAX_JSON_BYTES
                || toJson(settings).getBytes(StandardCharsets.UTF_8).length > MAX_JSON_BYTES) {
            throw new InvalidInputException(
                    "",
                    "With its aliases and escapes written out, the document is past the limit of 3 MiB. Shorten it.");
        }
        return document;
    }

    public static boolean fits(byte[] document) {
        return document.length <= MAX_BYTES
                || (document.length <= MAX_BYTES_WITH_LISTS && withoutListedNumbers(document) <= MAX_BYTES);
    }

    /** The size less the numbers that a comma or a line's end follows, which needs no parsing. */
    private static int withoutListedNumbers(byte[] document) {
        int size = document.length;
        int run = 0;
        boolean digit = false;
        for (byte each : document) {
            if ("0123456789.eE+- \t\r".indexOf(each) >= 0) {
                run++;
                digit |= Character.isDigit(each);
            } else {
                size -= digit && run <= LONGEST_NUMBER && (each == ',' || each == '\n') ? run + 1 : 0;
                run = 0;
                digit = false;
            }
        }
        return size;
    }

    public static Node read(String text) {
        // YAML parsers stumble over JSON that is indented with tabs, so JSON gets a parser of its own.
        Optional<Node> json =
                JSON_START.matcher(text).lookingAt() ? JsonReader.read(text, new Place("", 1)) : Optional.empty();
        return json.orElseGet(() -> YamlReader.read(text));
    }

    /** Reads back what {@link #toJson} made of the value at a path. No one sees that text, so places have no line. */
    public static Node fromJson(String json, String path) {
        Place place = new Place(path, 0);
        if (json.isBlank() || json.equals("{}")) {
            return new Node.Mapping(place, Map.of());
        }
        return JsonReader.read(json, place)
                .orElseThrow(() -> place.error(InvalidInputException.quote(json) + " is not JSON."));
    }

    public static String toJson(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> jsonString(entry.getKey()) + ":" + toJson(entry.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (node instanceof Node.Sequence sequence) {
            return sequence.elements().stream().map(Documents::toJson).collect(Collectors.joining(",", "[", "]"));
        }
        Node.Scalar scalar = (Node.Scalar) node;
        return switch (scalar.kind()) {
            case TEXT -> jsonString(scalar.value());
            case NUMBER -> scalar.value();
            case BOOLEAN -> scalar.value().toLowerCase(Locale.ROOT);
            case NULL -> "null";
        };
    }

    /** YAML for people: a line for each top-level key and for each item under it. */
    public static String toYaml(Node.Mapping document) {
        StringBuilder yaml = new StringBuilder();
        document.entries().forEach((key, value) -> {
            yaml.append(key).append(':');
            if (value instanceof Node.Sequence list && !list.elements().isEmpty()) {
                list.elements().forEach(item -> yaml.append("\n  - ").append(toJson(item)));
            } else {
                yaml.append(' ').append(toJson(value));
            }
            yaml.append('\n');
        });
        return yaml.toString();
    }

    static String jsonString(String text) {
        StringBuilder json = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, json);
        return json.append('"').toString();
    }

    static void checkSize(Place place, int depth, int values) {
        if (depth > MAX_DEPTH) {
            throw new InvalidInputException(
                    "", place.line(), "Nested deeper than the limit of " + MAX_DEPTH + " levels. Flatten it.");
        }
        if (values > MAX_VALUES) {
            throw new InvalidInputException(
                    "",
                    place.line(),
                    "More than the limit of " + MAX_VALUES + " values, counting what aliases repeat. Shorten it.");
        }
    }

    static String checkedText(Place place, String text) {
        if (text.indexOf('\0') >= 0) {
            throw place.error("This holds a NUL character. Remove it.");
        }
        if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw place.error(
                    "This holds half of a character: an escape from \\uD800 to \\uDFFF without its partner. Remove it.");
        }
        return text;
    }

    static void putOnce(Map<String, Node> entries, String key, Node value) {
        if (entries.put(checkedText(value.place(), key), value) != null) {
            throw value.place().error("The key " + InvalidInputException.quote(key) + " is given twice. Keep one.");
        }
    }
}
