package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of a file in which a rule looks: from a text to the next, or else all of it.
 *
 * @param occurrence empty, first, last, all, or a count from 1
 * @param until empty, a text, {@link #BLANK} or {@link #END}
 */
record Anchor(String after, String occurrence, String until) {
    static final String BLANK = "<blank>";
    static final String END = "<end>";

    private static final String WORD_CHARACTER = "[\\p{L}\\p{N}_]";

    static Anchor read(Node rule) {
        Anchor anchor = new Anchor(
                rule.get("after").orElse("").written().strip(),
                rule.get("occurrence").orElse("").written(),
                rule.get("until").orElse("").written().strip());
        if (!anchor.occurrence.matches("|first|last|all|[1-9]\\d{0,8}")) {
            throw rule.get("occurrence").mismatch("first, last, all, or a count such as 2");
        }
        if (anchor.isAbsent() && !anchor.occurrence.isEmpty()) {
            throw rule.get("occurrence").place().error("this counts the places of a text. Give that text as 'after'.");
        }
        return anchor;
    }

    boolean isAbsent() {
        return after.isEmpty();
    }

    /** Whether a table's end has to be told from its lines. */
    boolean isOpenEnded() {
        return !isAbsent() && until.isEmpty();
    }

    boolean endsAtBlank() {
        return until.equals(BLANK);
    }

    /**
     * Each section starts with the line of its anchor.
     *
     * @param lastByDefault whether the last of several will do, where the rule does not say which it means
     */
    List<List<Line>> sections(String source, List<Line> lines, boolean lastByDefault) {
        if (isAbsent()) {
            return List.of(cut(lines));
        }
        Pattern text = literally(after);
        List<Integer> starts = IntStream.range(0, lines.size())
                .filter(i -> text.matcher(lines.get(i).text()).find())
                .boxed()
                .toList();
        List<List<Line>> sections = new ArrayList<>();
        for (int i : chosen(source, starts.size(), lastByDefault)) {
            sections.add(cut(lines.subList(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : lines.size())));
        }
        return sections;
    }

    boolean starts(Line line) {
        return !isAbsent() && literally(after).matcher(line.text()).find();
    }

    /** What follows the anchor on its own line, less a colon or an equals sign. */
    Line remainder(Line line) {
        Matcher text = literally(after).matcher(line.text());
        return text.find() ? line.with(line.text().substring(text.end()).replaceFirst("^\\s*[:=]", "")) : line;
    }

    /** Whether the section starts as in "residual = 3", and is one of all such. */
    boolean labelsNumber(List<Line> section) {
        if (!occurrence.equals("all")) {
            return false;
        }
        Line first = section.get(0);
        List<String> behind = remainder(first).fields();
        return first.text().matches(".*[:=].*") && !behind.isEmpty() && Line.isNumeric(behind.get(0));
    }

    private int[] chosen(String source, int count, boolean lastByDefault) {
        String quoted = InvalidInputException.quote(after);
        if (count == 0) {
            throw new NotFound(source + " has no " + quoted);
        }
        if (occurrence.isEmpty() && count > 1 && !lastByDefault) {
            throw new NotFound(source + " has " + quoted + " " + count
                    + " times. Add 'occurrence' to the rule: first, last, all, or a count");
        }
        if (occurrence.equals("all")) {
            return IntStream.range(0, count).toArray();
        }
        int wanted = switch (occurrence) {
            case "first" -> 1;
            case "", "last" -> count;
            default -> Integer.parseInt(occurrence);
        };
        if (wanted > count) {
            throw new NotFound(source + " has " + quoted + " only " + count + " time(s)");
        }
        return new int[] {wanted - 1};
    }

    private List<Line> cut(List<Line> section) {
        if (until.isEmpty() || until.equals(END) || endsAtBlank() || section.isEmpty()) {
            return section;
        }
        Pattern end = literally(until);
        for (int i = 1; i < section.size(); i++) {
            if (end.matcher(section.get(i).text()).find()) {
                return section.subList(0, i);
            }
        }
        // The solver may have stopped halfway through the table.
        throw new NotFound("no " + InvalidInputException.quote(until) + " follows "
                + section.get(0).origin());
    }

    /** Whole words, with any number of blanks between them. */
    private static Pattern literally(String text) {
        String words = Arrays.stream(text.split("\\s+")).map(Pattern::quote).collect(Collectors.joining("\\s+"));
        return Pattern.compile((Character.isLetterOrDigit(text.charAt(0)) ? "(?<!" + WORD_CHARACTER + ")" : "")
                + words
                + (Character.isLetterOrDigit(text.charAt(text.length() - 1)) ? "(?!" + WORD_CHARACTER + ")" : ""));
    }
}
