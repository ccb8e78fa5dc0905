package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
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
                        name,
                        value == JsonToken.START_ARRAY ? list(parser, place) : Reading.of(parser.getString(), place));
            }
        }
    }

    private static Reading list(JsonParser parser, String place) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        String fault = "";
        for (int item = 1; parser.nextToken() != JsonToken.END_ARRAY; item++) {
            if (parser.currentToken().isStructStart()) {
                parser.skipChildren();
                fault = "holds other lists or objects. Give each list of numbers a name of its own";
            } else if (Reading.of(parser.getString(), place) instanceof Reading.Value value) {
                numbers.add(value.number());
            } else if (fault.isEmpty()) {
                fault = "has " + InvalidInputException.quote(parser.getString()) + " as item " + item
                        + ", which is not a number";
            }
        }
        return fault.isEmpty()
                ? new Reading.Series(numbers.build().toArray(), place)
                : new Reading.Unreadable("the list in " + place + ", " + fault, true);
    }
}
