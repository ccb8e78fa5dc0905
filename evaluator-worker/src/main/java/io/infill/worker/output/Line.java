package io.infill.worker.output;

import io.infill.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line of what a solver wrote, counted from 1. */
record Line(String source, int number, String text) {
    private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"[,;]?|\\S++");
    private static final Pattern CELL_END = Pattern.compile(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)");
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

    List<String> fields() {
        if (source.toLowerCase(Locale.ROOT).endsWith(".csv") && text.chars().anyMatch(c -> c == ',' || c == ';')) {
            String[] cells = text.contains(";") ? text.split(";", -1) : CELL_END.split(text, -1);
            return Arrays.stream(cells)
                    .map(cell -> cell.strip().replace("\"", ""))
                    .toList();
        }
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .flatMap(Line::split)
                .toList();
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
        return Arrays.stream(bare.split(bare.contains(";") ? ";" : ",", -1))
                .flatMap(field -> Arrays.stream(RUN_TOGETHER.split(field)));
    }
}
