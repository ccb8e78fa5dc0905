package io.infill.text.document;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a document as a person would: few quotes, and a line for each item under a top-level key. */
public final class YamlWriter {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:true|false|null)$)[A-Za-z_][\\w.+*/^<>=() -]*+(?<! )");

    private YamlWriter() {}

    public static String write(Node.Mapping document) {
        StringBuilder yaml = new StringBuilder();
        document.entries().forEach((key, value) -> {
            yaml.append(text(key)).append(':');
            if (value instanceof Node.Sequence list && !list.elements().isEmpty()) {
                list.elements().forEach(item -> yaml.append("\n  - ").append(flow(item)));
            } else if (value instanceof Node.Mapping mapping
                    && !mapping.entries().isEmpty()) {
                mapping.entries().forEach((name, item) -> yaml.append("\n  ").append(entry(name, item)));
            } else {
                yaml.append(' ').append(flow(value));
            }
            yaml.append('\n');
        });
        return yaml.toString();
    }

    /** A value on one line. */
    public static String flow(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(each -> entry(each.getKey(), each.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof Node.Sequence list) {
            return list.elements().stream().map(YamlWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return node instanceof Node.Scalar scalar && scalar.kind() == Node.Kind.TEXT
                ? text(scalar.value())
                : Documents.toJson(node);
    }

    private static String entry(String key, Node value) {
        return text(key) + ": " + flow(value);
    }

    private static String text(String text) {
        return PLAIN.matcher(text).matches() ? text : Documents.jsonString(text);
    }
}
