package io.infill.db;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/** A few named values in a text file that explains itself to whoever finds it. */
final class KeyValueFile {
    private final Properties values = new Properties();

    KeyValueFile(Path file) throws IOException {
        try {
            values.load(new StringReader(new String(Files.readAllBytes(file), StandardCharsets.UTF_8)));
        } catch (IllegalArgumentException garbled) {
            values.clear();
        }
    }

    /** Empty if the key is missing. */
    String get(String key) {
        return values.getProperty(key, "");
    }

    static String text(String comment, Map<String, String> values) throws IOException {
        Properties properties = new Properties();
        properties.putAll(values);
        StringWriter text = new StringWriter();
        properties.store(text, null);
        return text.toString()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .collect(Collectors.joining("\n", "# " + comment + "\nformat=1\n", "\n"));
    }
}
