package io.infill.text.document;

import io.infill.text.InvalidInputException;
import io.infill.text.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Turns JSON into nodes, also with the comments and last commas that editors allow. */
final class JsonReader {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    /** Quoted text is matched only to be passed over. */
    private static final Pattern COMMENT =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|#.*+|(?<![^\\s,{])(/[/*])");

    private final JsonParser parser;
    private int values;

    private JsonReader(JsonParser parser) {
        this.parser = parser;
    }

    /** Empty if the text is not JSON, in which case it may still be YAML. */
    static Optional<Node> read(String text, Place start) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            parser.nextToken();
            Node root = new JsonReader(parser).value(start, 0);
            return parser.nextToken() == null ? Optional.of(root) : Optional.empty();
        } catch (JacksonException notJson) {
            // YAML has no such comments, and would take them for part of a key.
            if (COMMENT.matcher(text).results().anyMatch(match -> match.group(1) != null)) {
                throw new InvalidInputException(
                        "",
                        notJson.getLocation() == null
                                ? 0
                                : Math.max(0, notJson.getLocation().getLineNr()),
                        "Broken JSON: " + notJson.getOriginalMessage()
                                + ". If this is YAML, start its comments with #.");
            }
            return Optional.empty();
        }
    }

    private Node value(Place place, int depth) {
        Documents.checkSize(place, depth, ++values);
        return switch (parser.currentToken()) {
            case START_OBJECT -> mapping(place, depth);
            case START_ARRAY -> sequence(place, depth);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> scalar(place, Node.Kind.NUMBER);
            case VALUE_TRUE, VALUE_FALSE -> scalar(place, Node.Kind.BOOLEAN);
            case VALUE_NULL -> scalar(place, Node.Kind.NULL);
            default -> scalar(place, Node.Kind.TEXT);
        };
    }

    private Node mapping(Place place, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            Documents.putOnce(entries, key, value(place.key(key, line(place)), depth + 1));
        }
        return new Node.Mapping(place, entries);
    }

    private Node sequence(Place place, int depth) {
        List<Node> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(place.item(items.size(), line(place)), depth + 1));
        }
        return new Node.Sequence(place, items);
    }

    private Node scalar(Place place, Node.Kind kind) {
        return new Node.Scalar(place, Documents.checkedText(place, parser.getString()), kind);
    }

    private int line(Place parent) {
        return parent.line() == 0 ? 0 : parser.currentTokenLocation().getLineNr();
    }
}
