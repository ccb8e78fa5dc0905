package io.infill.worker.output;

import io.infill.text.TextFiles;
import io.infill.text.document.Node;
import io.infill.worker.evidence.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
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

    public OutputRules(Node outputs) {
        outputs.mappingOrEmpty().entries().forEach((name, rule) -> {
            rules.put(name, new OutputRule(rule));
            rule.mapping()
                    .entries()
                    .forEach((key, value) ->
                            spelled.put(name + "." + key, value.words().toString()));
        });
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
    public Map<String, Reading> read(RunFiles files, Supplier<Optional<byte[]>> printed) throws IOException {
        Map<Optional<String>, Source> sources = new HashMap<>();
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (Map.Entry<String, OutputRule> entry : rules.entrySet()) {
            OutputRule rule = entry.getValue();
            try {
                Source source = sources.get(rule.file());
                if (source == null) {
                    source = Source.of(
                            rule.file().isPresent() ? file(files, rule.file().get()) : stream(printed.get()));
                    sources.put(rule.file(), source);
                }
                readings.put(entry.getKey(), rule.read(source.file(), source.lines()));
            } catch (NotFound e) {
                readings.put(entry.getKey(), new Reading.Unreadable(String.valueOf(e.getMessage())));
            }
        }
        return readings;
    }

    private static OutputFile file(RunFiles files, String pattern) throws IOException {
        RunFiles.Search search = files.find(pattern);
        if (!(search instanceof RunFiles.Written file)) {
            throw new NotFound(((RunFiles.NotWritten) search).problem());
        }
        if (Files.size(file.path()) > LARGEST_MIB << 20) {
            throw tooLarge(file.name());
        }
        return OutputFile.read(file);
    }

    private static OutputFile stream(Optional<byte[]> printed) {
        return new OutputFile(
                STANDARD_OUTPUT, TextFiles.decodeLeniently(printed.orElseThrow(() -> tooLarge(STANDARD_OUTPUT))), 0);
    }

    private static NotFound tooLarge(String source) {
        return new NotFound(source + " is past the limit of " + LARGEST_MIB + " MiB. Let the solver write less");
    }

    private record Source(OutputFile file, List<Line> lines) {
        static Source of(OutputFile file) {
            List<Line> lines = new ArrayList<>();
            Printout.COLOUR
                    .matcher(file.text())
                    .replaceAll("")
                    .lines()
                    .forEach(text -> lines.add(new Line(file.name(), lines.size() + 1, text)));
            return new Source(file, lines);
        }
    }
}
