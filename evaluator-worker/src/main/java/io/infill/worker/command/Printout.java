package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.text.Numbers;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the outputs in what a program prints, as it arrives and in bounded memory. */
final class Printout {
    private static final int MOST_OUTPUTS = 1000;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_OBJECT = 4 << 20;

    /** One "name = value" after another from the start of the line, each perhaps with a unit. */
    private static final Pattern ASSIGNMENT =
            Pattern.compile("\\G\\s*+(\\p{L}[\\p{L}\\p{N}_.]*+)\\s*+=\\s*+(\\S*?(?:\\s++\\d[^\\s/]*+)?)"
                    + "(?:[,;]?\\s*+$|[,;]?\\s++[^=]*+$|[,;]?\\s|[,;](?=\\p{L}))");

    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m|\uFEFF");

    private final List<String> needed;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final StringBuilder openObject = new StringBuilder();
    private final Map<String, OptionalDouble> assignments = new LinkedHashMap<>();
    private Optional<Map<String, OptionalDouble>> lastObject = Optional.empty();
    private Optional<Map<String, OptionalDouble>> laterObjectAmidText = Optional.empty();
    private boolean lineMatters;
    private long depth;

    Printout(List<String> needed) {
        this.needed = needed;
    }

    synchronized void add(byte[] bytes, int length) {
        int start = 0;
        for (int i = 0; i < length; i++) {
            byte each = bytes[i];
            if (each == '\n' || each == '\r') {
                if (lineMatters || depth > 0) {
                    keep(bytes, start, i);
                    endLine();
                } else if (start == 0) {
                    line.reset();
                }
                start = i + 1;
            } else if (each == '{' || each == '=') {
                lineMatters = true;
            }
        }
        keep(bytes, start, length);
    }

    private void keep(byte[] bytes, int from, int to) {
        // The outputs may follow a long run of progress dots.
        if (line.size() > LONGEST_OBJECT) {
            line.reset();
        }
        line.write(bytes, from, to - from);
    }

    /**
     * The last JSON object, or else the last value given to each name. A needed output that is no number is NaN, and
     * any other such is left out.
     */
    synchronized Map<String, Double> outputs() {
        endLine();
        List<Map<String, OptionalDouble>> readings = new ArrayList<>();
        laterObjectAmidText.ifPresent(readings::add);
        lastObject.ifPresent(readings::add);
        readings.add(assignments);
        Map<String, Double> outputs = new LinkedHashMap<>();
        readings.stream()
                .filter(reading -> reading.keySet().containsAll(needed))
                .findFirst()
                .orElse(lastObject.orElse(assignments.isEmpty() ? readings.get(0) : assignments))
                .forEach((name, value) -> {
                    if (value.isPresent() || needed.contains(name)) {
                        outputs.put(name, value.orElse(Double.NaN));
                    }
                });
        return limited(outputs, needed);
    }

    /** As many as the protocol carries, the needed ones among them. */
    static Map<String, Double> limited(Map<String, Double> outputs, List<String> needed) {
        Map<String, Double> kept = new LinkedHashMap<>();
        int room = MOST_OUTPUTS - needed.size();
        for (Map.Entry<String, Double> output : outputs.entrySet()) {
            String name = output.getKey();
            boolean fit = !name.isBlank() && name.length() <= LONGEST_NAME && !name.contains("\0");
            if (needed.contains(name) || (fit && room-- > 0)) {
                kept.put(name, output.getValue());
            }
        }
        return kept;
    }

    private void endLine() {
        String printed = COLOUR.matcher(line.toString(UTF_8)).replaceAll("");
        if (printed.startsWith("{")) {
            openObject.setLength(0);
            depth = 0;
        }
        String text = printed.strip();
        line.reset();
        lineMatters = false;
        int open = text.indexOf('{');
        int close = text.lastIndexOf('}');
        Optional<Map<String, OptionalDouble>> object =
                open >= 0 && close > open ? JsonOutputs.parse(text.substring(open, close + 1)) : Optional.empty();
        if (object.isPresent() && open == 0 && close == text.length() - 1) {
            found(object);
        } else if (object.isPresent()) {
            laterObjectAmidText = object;
        } else {
            readAssignments(text);
        }
        if (depth > 0 || (open == 0 && object.isEmpty())) {
            continueObject(text);
        }
    }

    private void found(Optional<Map<String, OptionalDouble>> object) {
        lastObject = object;
        laterObjectAmidText = Optional.empty();
    }

    /** Gathers an object that is spread over several lines. */
    private void continueObject(String text) {
        openObject.append(text).append('\n');
        depth +=
                text.chars().map(each -> each == '{' ? 1 : each == '}' ? -1 : 0).sum();
        if (depth <= 0 || openObject.length() > LONGEST_OBJECT) {
            JsonOutputs.parse(openObject.toString()).ifPresent(object -> found(Optional.of(object)));
            openObject.setLength(0);
            depth = 0;
        }
    }

    private void readAssignments(String text) {
        if (text.length() > LONGEST_NAME * MOST_OUTPUTS) {
            return;
        }
        for (Matcher pair = ASSIGNMENT.matcher(text); pair.find(); ) {
            String name = pair.group(1);
            boolean room = assignments.size() < MOST_OUTPUTS && name.length() <= LONGEST_NAME;
            if (room || assignments.containsKey(name) || needed.contains(name)) {
                assignments.put(name, Numbers.parsePrinted(pair.group(2)));
            }
        }
    }
}
