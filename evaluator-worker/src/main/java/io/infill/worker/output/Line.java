package io.infill.worker.output;

import io.infill.text.Numbers;
import io.infill.text.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line of what a solver wrote, counted from 1. */
record Line(String source, int number, String text) {
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"");
    private static final Pattern WORD = Pattern.compile(QUOTED + "[,;]?|(?:(?<=[,;])" + QUOTED + "|\\S)++");
    /** Fixed fields leave no blank before a minus, as in 1.0E+00-2.0E+00. */
    private static final Pattern RUN_TOGETHER = Pattern.compile("(?<=\\d)(?=-\\d*\\.\\d)");
    /** Split at its commas, 1,5 or 1,200.5 would be read as 1. */
    private static final Pattern COMMA_INSIDE =
            Pattern.compile("[-+]?(\\d+,\\d+([eEdD][-+]?\\d+)?|\\d{1,3}(,\\d{3})+(\\.\\d+)?)");

    /** Fortran fills a field with stars when the number is too large for it. More of them are a rule. */
    private static final Pattern OVERFLOW = Pattern.compile("\\*{3,26}");

    String origin() {
        return source + ", line " + number;
    }

    /** The same place with another text. */
    Line with(String other) {
        return new Line(source, number, other);
    }

    List<String> fields() {
        if (source.toLowerCase(Locale.ROOT).endsWith(".csv") && isDelimited(text)) {
            return cells(text);
        }
        List<String> words =
                WORD.matcher(text).results().map(MatchResult::group).toList();
        List<String> fields = words.stream().flatMap(Line::split).toList();
        boolean vectors = text.indexOf('(') >= 0 || text.indexOf('[') >= 0;
        return vectors && words.stream().map(Brackets::strip).noneMatch(COMMA_INSIDE.asMatchPredicate())
                ? Brackets.unwrap(fields)
                : fields;
    }

    List<String> cells(char delimiter) {
        return cells(text, delimiter);
    }

    private static boolean isDelimited(String text) {
        return text.indexOf(',') >= 0 || text.indexOf(';') >= 0;
    }

    /** Between semicolons, a comma is a decimal mark. */
    private static List<String> cells(String text) {
        return cells(text, QUOTED.matcher(text).replaceAll("").contains(";") ? ';' : ',');
    }

    private static List<String> cells(String text, char delimiter) {
        List<String> cells = Table.cells(text, delimiter);
        if (!cells.isEmpty() || text.indexOf('"') < 0) {
            return cells;
        }
        // The last cell goes on in the next line, or is cut short. With its open quote it is no number.
        List<String> closed = new ArrayList<>(Table.cells(text + '"', delimiter));
        closed.set(closed.size() - 1, '"' + closed.get(closed.size() - 1));
        return closed;
    }

    String firstField() {
        return fields().get(0);
    }

    /** Whether most of its words stand where the title's do, as in "forces for set TIP" and "strains for set TIP". */
    boolean isTitleLike(Line title) {
        String[] own = text.strip().split("\\s+", -1);
        String[] other = title.text.strip().split("\\s+", -1);
        int same = 0;
        for (int back = 1; back <= Math.min(own.length, other.length); back++) {
            String word = own[own.length - back];
            String titleWord = other[other.length - back];
            same += word.equals(titleWord) || (isNumeric(word) && isNumeric(titleWord)) ? 1 : 0;
        }
        return 2 * same > Math.max(own.length, other.length) && !isNumeric(own[0]);
    }

    /** Whether it stands where a number does, readable or not. */
    static boolean isNumeric(String field) {
        return Numbers.parsePrinted(field).isPresent()
                || OVERFLOW.matcher(field).matches()
                || COMMA_INSIDE.matcher(field).matches();
    }

    private static Stream<String> split(String word) {
        String bare = word.endsWith(",") || word.endsWith(";") ? word.substring(0, word.length() - 1) : word;
        if (bare.isEmpty()) {
            return Stream.empty();
        }
        if (bare.startsWith("\"") || COMMA_INSIDE.matcher(bare).matches()) {
            return Stream.of(bare);
        }
        return (isDelimited(bare) ? cells(bare).stream() : Stream.of(bare))
                .flatMap(field -> Arrays.stream(RUN_TOGETHER.split(field)));
    }
}
