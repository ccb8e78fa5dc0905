package io.infill.worker.command;

import io.infill.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|(?<=[:,\\[])\\s*+([-+.\\w*()]*+)\\s*+(?=[,}\\]])");

    private JsonOutputs() {}

    /** Each key, with a dot between nested ones, and its number if it has one. Empty unless the text is one object. */
    static Optional<Map<String, OptionalDouble>> parse(String text) {
        String quoted = STRING_OR_BARE_VALUE
                .matcher(text)
                .replaceAll(match ->
                        match.group(1) == null || (match.group(1).isEmpty() && !needsValue(text, match.start()))
                                ? Matcher.quoteReplacement(match.group())
                                : "\"" + match.group(1) + "\"");
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), quoted)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            Map<String, OptionalDouble> outputs = new LinkedHashMap<>();
            collect(parser, "", outputs);
            return parser.nextToken() == null ? Optional.of(outputs) : Optional.empty();
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    /** Whether a value belongs here. A script's empty variable leaves none. */
    private static boolean needsValue(String text, int index) {
        return text.charAt(index - 1) == ':';
    }

    private static void collect(JsonParser parser, String prefix, Map<String, OptionalDouble> outputs) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = prefix + parser.currentName();
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT) {
                collect(parser, name + ".", outputs);
            } else {
                outputs.put(name, Numbers.parsePrinted(parser.getString()));
                parser.skipChildren();
            }
        }
    }
}
