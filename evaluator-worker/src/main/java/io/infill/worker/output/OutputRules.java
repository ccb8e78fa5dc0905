package io.infill.worker.output;

import io.infill.text.TextFiles;
import io.infill.worker.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The {@code outputs} of a worker's config file: a rule for each name. */
public final class OutputRules {
    public static final String STANDARD_OUTPUT = "standard output";
    public static final int LARGEST_MIB = 64;

    private final Map<String, OutputRule> rules = new LinkedHashMap<>();
    private final Map<String, String> spelled = new TreeMap<>();

    public OutputRules(Setting outputs) {
        for (String name : outputs.keys()) {
            Setting rule = outputs.get(name);
            rules.put(name, new OutputRule(rule));
            for (String key : rule.keys()) {
                spelled.put(name + "." + key, rule.get(key).texts().toString());
            }
        }
    }

    public Set<String> names() {
        return rules.keySet();
    }

    public List<String> files() {
        return rules.values().stream()
                .flatMap(rule -> rule.file().stream())
                .distinct()
                .toList();
    }

    public boolean readsStandardOutput() {
        return rules.values().stream().anyMatch(rule -> rule.file().isEmpty());
    }

    /** The rules in one spelling, whatever their order; empty if there are none. */
    public String canonical() {
        return spelled.isEmpty() ? "" : spelled.toString();
    }

    /** @param printed all of standard output; empty if it was too long to keep */
    public Map<String, Reading> read(Path folder, Supplier<Optional<byte[]>> printed) throws IOException {
        Map<String, List<Line>> texts = new HashMap<>();
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (Map.Entry<String, OutputRule> entry : rules.entrySet()) {
            OutputRule rule = entry.getValue();
            String source = rule.file().orElse(STANDARD_OUTPUT);
            try {
                List<Line> lines = texts.get(source);
                if (lines == null) {
                    Optional<byte[]> bytes = rule.file().isPresent() ? bytes(folder, source) : printed.get();
                    lines = lines(
                            source,
                            bytes.orElseThrow(() -> new NotFound(source + " is past the limit of " + LARGEST_MIB
                                    + " MiB. Let the solver write less")));
                    texts.put(source, lines);
                }
                readings.put(entry.getKey(), rule.read(source, lines));
            } catch (NotFound e) {
                readings.put(entry.getKey(), new Reading.Unreadable(String.valueOf(e.getMessage())));
            }
        }
        return readings;
    }

    private static Optional<byte[]> bytes(Path folder, String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            throw new NotFound("the command wrote no " + name);
        }
        return Files.size(file) > LARGEST_MIB << 20 ? Optional.empty() : Optional.of(Files.readAllBytes(file));
    }

    private static List<Line> lines(String source, byte[] bytes) {
        List<Line> lines = new ArrayList<>();
        TextFiles.decodeLeniently(bytes).lines().forEach(text -> lines.add(new Line(source, lines.size() + 1, text)));
        return lines;
    }
}
