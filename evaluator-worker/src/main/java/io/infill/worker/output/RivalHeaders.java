package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.table.Header;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The first line that holds a column's name is taken for the header. It may be a title, though, and a later table may have
 * other columns. This finds the lines below it that could be a header too.
 */
final class RivalHeaders {
    private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*+[#%]");
    private static final Pattern UNIT = Pattern.compile("(?<=\\s)[(\\[][^()\\[\\]\\s]*+[)\\]]");

    private final Line header;
    /** By line number, the wanted columns that a header has elsewhere or lacks. */
    private final NavigableMap<Integer, List<String>> disputed = new TreeMap<>();

    RivalHeaders(List<Line> section, Header found, List<String> wanted) {
        header = section.get(found.line() - 1);
        List<String> names = found.names();
        for (Line line : section.subList(found.line(), section.size())) {
            if (names.stream().noneMatch(line.text()::contains) || Grace.isCommand(line) || TableRows.isWarning(line)) {
                continue;
            }
            String text = Brackets.unwrapNames(COMMENT_MARK.matcher(line.text()).replaceFirst(""));
            List<String> words = words(line, text);
            List<String> own = words.size() == names.size()
                    ? words
                    : words(line, UNIT.matcher(text).replaceAll(""));
            // A header may have a second line, as with units.
            boolean continues = line.number() == header.number() + 1
                    && wanted.stream().noneMatch(name -> own.contains(names.get(found.column(name, Set.of()))));
            if (!continues
                    && own.size() == names.size()
                    && own.stream().anyMatch(names::contains)
                    && own.stream().noneMatch(Line::isNumeric)) {
                disputed.put(
                        line.number(),
                        wanted.stream()
                                .filter(name -> {
                                    int column = found.column(name, Set.of());
                                    return !own.get(column).equals(names.get(column));
                                })
                                .toList());
            }
        }
    }

    private static List<String> words(Line line, String text) {
        return line.with(text).fields().stream()
                .map(word -> word.replace("\"", ""))
                .toList();
    }

    /** The row, unless the nearest header above it disagrees with the first. */
    Line undisputed(Line row) {
        Map.Entry<Integer, List<String>> rival = disputed.lowerEntry(row.number());
        if (rival != null && !rival.getValue().isEmpty()) {
            throw new NotFound(
                    ("%s, and line %s could both be the header of line %s, and they disagree on the column %s."
                                    + " Start the table with 'after', end it with 'until', or name its columns with 'columns'")
                            .formatted(
                                    header.origin(),
                                    rival.getKey(),
                                    row.number(),
                                    InvalidInputException.quote(rival.getValue().get(0))));
        }
        return row;
    }
}
