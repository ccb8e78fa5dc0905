package io.infill.worker.output;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads a JSON object of outputs, also as printf or Python's print would write it. */
final class JsonOutputs {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    /** Strings are matched only to be passed over. A bare value is put in quotes, so that nan and .5 get through. */
    private static final Pattern STRING_OR_BARE_VALUE =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|(?<=[:,\\[])(\\s*+)([-+.\\w*()%]*+)(?=\\s*+[,}\\]])");

    private static final int QUOTED_CHARACTERS = 60;

    private JsonOutputs() {}

    /**
     * Each key, with a dot between nested ones, and its value. Empty unless the text is one object.
     *
     * @param origin names a line of the text, counted from 0
     */
    static Optional<Map<String, Reading>> parse(String text, IntFunction<String> origin) {
        String quoted = STRING_OR_BARE_VALUE
                .matcher(text)
                .replaceAll(match ->
                        match.group(2) == null || (match.group(2).isEmpty() && !needsValue(text, match.start()))
                                ? Matcher.quoteReplacement(match.group())
                                : match.group(1) + "\"" + match.group(2) + "\"");
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), quoted)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            Map<String, Reading> outputs = new LinkedHashMap<>();
            collect(parser, "", outputs, origin);
            return parser.nextToken() == null ? Optional.of(outputs) : Optional.empty();
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    /** Whether a value belongs here. A script's empty variable leaves none. */
    private static boolean needsValue(String text, int index) {
        return text.charAt(index - 1) == ':';
    }

    private static void collect(
            JsonParser parser, String prefix, Map<String, Reading> outputs, IntFunction<String> origin) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = prefix + parser.currentName();
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT) {
                collect(parser, name + ".", outputs, origin);
            } else {
                String place = origin.apply(parser.currentTokenLocation().getLineNr() - 1);
                outputs.put(
                        name, Reading.of(value == JsonToken.START_ARRAY ? list(parser) : parser.getString(), place));
            }
        }
    }

    /** Passes over a list, and returns enough of it for a message. */
    private static String list(JsonParser parser) {
        StringBuilder text = new StringBuilder("[");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (text.length() <= QUOTED_CHARACTERS) {
                text.append(text.length() > 1 ? ", " : "")
                        .append(parser.currentToken().isStructStart() ? "..." : parser.getString());
            }
            parser.skipChildren();
        }
        return text.append(']').toString();
    }
}
