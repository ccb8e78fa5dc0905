package io.infill.worker.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the outputs in what a program prints, as it arrives and in bounded memory. */
public final class Printout {
    private static final int LONGEST_OBJECT_MIB = 16;
    private static final int LONGEST_OBJECT = LONGEST_OBJECT_MIB << 20;

    private static final String REST_OF_WORD = "(?:[\\p{L}\\p{N}_.#/-]++|\\([^()]*+\\)|\\[[^\\[\\]]*+])";
    /** As in {@code mass}, {@code v(out)} or {@code max stress}. More than three words are a sentence. */
    private static final Pattern NAME =
            Pattern.compile("(?:@|_sd\\.)?\\p{L}" + REST_OF_WORD + "*+(?: (?!\\d)" + REST_OF_WORD + "++){0,2}");
    /** A value, perhaps with a unit, up to the end of the line or the next name. */
    private static final Pattern VALUE = Pattern.compile("\\s*+(\\[[^\\]]*+]|\\S*?(?:\\s++\\d[^\\s/]*+)?)"
            + "(?:[,;]?\\s*+$|[,;]?\\s++[^=]*+$|[,;]?\\s|[,;](?=\\p{L}))");
    /** With these SPICE says where it took a measurement, after the value. */
    private static final Set<String> QUALIFIERS = Set.of("at", "from", "to", "targ", "trig");

    private static final Pattern BLANKS = Pattern.compile("\\s+");
    static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m|\uFEFF");

    private final String source;
    private final List<String> needed;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final StringBuilder openObject = new StringBuilder();
    private final Map<String, Reading> assignments = new LinkedHashMap<>();
    private Optional<Map<String, Reading>> lastObject = Optional.empty();
    private Optional<Map<String, Reading>> laterObjectAmidText = Optional.empty();
    private boolean lineMatters;
    private boolean oversized;
    private long lineNumber = 1;
    private long objectLine;
    private long depth;

    /** @param source what messages call the stream or file */
    public Printout(String source, List<String> needed) {
        this.source = source;
        this.needed = needed;
    }

    public synchronized void add(byte[] bytes, int length) {
        int start = 0;
        for (int i = 0; i < length; i++) {
            byte each = bytes[i];
            if (each == '\n' || each == '\r') {
                if (lineMatters || depth > 0) {
                    keep(bytes, start, i);
                    endLine(each);
                } else if (start == 0) {
                    line.reset();
                }
                start = i + 1;
                lineNumber += each == '\n' ? 1 : 0;
            } else if (each == '{' || each == '=') {
                lineMatters = true;
            }
        }
        keep(bytes, start, length);
    }

    private void keep(byte[] bytes, int from, int to) {
        // The outputs may follow a long run of progress dots.
        if (line.size() > LONGEST_OBJECT) {
            if (lineMatters && line.toString(UTF_8).stripLeading().startsWith("{")) {
                passOverObject();
            }
            line.reset();
        }
        line.write(bytes, from, to - from);
    }

    /** The last JSON object, or else the last value given to each name. */
    public synchronized Map<String, Reading> readings() {
        endLine((byte) '\n');
        List<Map<String, Reading>> readings = new ArrayList<>();
        laterObjectAmidText.ifPresent(readings::add);
        lastObject.ifPresent(readings::add);
        readings.add(assignments);
        Map<String, Reading> found = new LinkedHashMap<>(readings.stream()
                .filter(reading -> reading.keySet().containsAll(needed))
                .findFirst()
                .orElse(lastObject.orElse(assignments.isEmpty() ? readings.get(0) : assignments)));
        if (oversized) {
            String limit =
                    "a JSON object in " + source + " is past the limit of " + LONGEST_OBJECT_MIB + " MiB. Print less";
            needed.forEach(name -> found.putIfAbsent(name, new Reading.Unreadable(limit)));
        }
        return found;
    }

    private void endLine(byte ending) {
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
        Optional<Map<String, Reading>> object =
                open >= 0 && close > open ? parse(text.substring(open, close + 1), lineNumber) : Optional.empty();
        if (object.isPresent() && open == 0 && close == text.length() - 1) {
            found(object);
        } else if (object.isPresent()) {
            laterObjectAmidText = object;
        } else {
            readAssignments(text);
        }
        if (depth > 0 || (open == 0 && object.isEmpty())) {
            continueObject(text + (ending == '\n' ? '\n' : ' '));
        }
    }

    private Optional<Map<String, Reading>> parse(String json, long firstLine) {
        return JsonOutputs.parse(json, offset -> origin(firstLine + offset));
    }

    private String origin(long number) {
        return source + ", line " + number;
    }

    private void found(Optional<Map<String, Reading>> object) {
        lastObject = object;
        laterObjectAmidText = Optional.empty();
    }

    /** An earlier object must not stand in for one that is too long to read. */
    private void passOverObject() {
        oversized = true;
        found(Optional.empty());
    }

    /** Gathers an object that is spread over several lines. */
    private void continueObject(String text) {
        if (openObject.isEmpty()) {
            objectLine = lineNumber;
        }
        openObject.append(text);
        depth +=
                text.chars().map(each -> each == '{' ? 1 : each == '}' ? -1 : 0).sum();
        if (depth <= 0) {
            parse(openObject.toString(), objectLine).ifPresent(object -> found(Optional.of(object)));
        } else if (openObject.length() > LONGEST_OBJECT) {
            passOverObject();
        } else {
            return;
        }
        openObject.setLength(0);
        depth = 0;
    }

    /** One "name = value" after another from the start of the line. */
    private void readAssignments(String text) {
        if (text.length() > Outputs.LONGEST_NAME * Outputs.MOST) {
            return;
        }
        Matcher value = VALUE.matcher(text);
        boolean wordy = false;
        int start = 0;
        for (int sign = text.indexOf('='); sign >= 0; sign = text.indexOf('=', start)) {
            String name = BLANKS.matcher(text.substring(start, sign).strip()).replaceAll(" ");
            boolean several = name.contains(" ");
            // In "initial f = 2 g = 3" the g is an initial one too, and in "f = 2 kg g = 3" there is no "kg g".
            boolean inKeeping = start == 0 || several == wordy || (several && needed.contains(name));
            if (!inKeeping
                    || !isName(name)
                    || !value.region(sign + 1, text.length()).lookingAt()) {
                return;
            }
            boolean wanted = assignments.size() < Outputs.MOST && (start == 0 || !QUALIFIERS.contains(name));
            if (wanted || assignments.containsKey(name) || needed.contains(name)) {
                assignments.put(name, Reading.of(value.group(1), origin(lineNumber)));
            }
            wordy = several;
            start = value.end();
        }
    }

    private boolean isName(String name) {
        return needed.contains(name)
                || (name.length() <= Outputs.LONGEST_NAME && NAME.matcher(name).matches());
    }
}
