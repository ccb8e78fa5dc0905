package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the rows which make a list are one whole table. A list that is short or merged would still give numbers. */
final class ListRows {
    private static final Pattern STARTS_AS_NUMBER = Pattern.compile("\\s*+[-+]?\\.?\\d");
    private static final Pattern EXPONENT = Pattern.compile("[eEdD][-+]");
    /** How far above the first row a header or a page's title may stand. */
    private static final int HEADING_LINES = 12;

    private final List<Line> rows;
    private final List<Line> lines;

    /** @param lines all of the file */
    ListRows(List<Line> rows, List<Line> lines) {
        this.rows = rows;
        this.lines = lines;
    }

    /** Page breaks may part the rows. Other text may only where the rule says how far the table goes. */
    void requireOneTable(Anchor anchor) {
        int above = rows.get(0).number() - 1;
        Set<String> heading = lines.subList(Math.max(0, above - HEADING_LINES), above).stream()
                .map(line -> line.text().strip())
                .collect(Collectors.toSet());
        boolean rising = true;
        double start = firstNumber(rows.get(0));
        double previous = start;
        for (int i = 1; i < rows.size(); i++) {
            Line row = rows.get(i);
            Line before = rows.get(i - 1);
            double first = firstNumber(row);
            List<Line> between = lines.subList(before.number(), row.number() - 1);
            if (!between.isEmpty() && rising && previous > start && first < previous) {
                throw new NotFound(row.origin() + ", seems to start a second table, as its first column starts again."
                        + " Choose one table with 'after', 'occurrence' and 'until', or pick the rows with 'pattern'");
            }
            for (Line line : between) {
                if (!heading.contains(line.text().strip())) {
                    requireHarmless(line, before, anchor);
                }
            }
            rising &= first >= previous;
            previous = first;
        }
    }

    private static void requireHarmless(Line line, Line row, Anchor anchor) {
        if (line.text().chars().noneMatch(Character::isLetterOrDigit)
                || TableRows.isComment(line)
                || TableRows.isWarning(line)) {
            return;
        }
        RowShape shape = RowShape.of(line);
        if (anchor.isAbsent() && anchor.until().isEmpty()) {
            throw new NotFound(line.origin() + ", stands between the rows and is none: "
                    + InvalidInputException.quote(line.text().strip())
                    + ". Choose one table with 'after' and 'until', or add 'until: " + Anchor.END
                    + "' to pass over such text");
        }
        if (shape.numbers() > 0
                && !shape.isMostlyWords()
                && shape.width() == RowShape.of(row).width()
                && !anchor.starts(line)) {
            throw new NotFound(line.origin() + ", may be a row that cannot be read: "
                    + InvalidInputException.quote(line.text().strip())
                    + ". If it is none, pick the rows with 'pattern'");
        }
    }

    private static double firstNumber(Line row) {
        return Numbers.parse(row.firstField().replace(',', '.')).orElse(Double.NaN);
    }

    void requireFullLastRow() {
        Line last = rows.get(rows.size() - 1);
        int width = last.fields().size();
        if (rows.size() > 1 && earlier().allMatch(row -> row.fields().size() > width)) {
            throw new NotFound(
                    last.origin() + ", has fewer columns than the rows above it, so the table may be cut short");
        }
    }

    /** For a file whose last line has no ending. Many scripts write one so, which alone is no fault. */
    void requireUncutEnd() {
        Line last = rows.get(rows.size() - 1);
        Line end = lines.get(lines.size() - 1);
        boolean cut = end.number() == last.number()
                ? isShorterThanFormat(decimals(last))
                : end.number() == last.number() + 1
                        && STARTS_AS_NUMBER.matcher(end.text()).lookingAt();
        if (cut) {
            throw new NotFound(end.origin() + ", breaks off in the middle of a row, so the file is cut short");
        }
    }

    /** An exponent or a trailing zero shows that the rows have a fixed format. */
    private boolean isShorterThanFormat(String last) {
        List<String> others = earlier().map(ListRows::decimals).toList();
        return others.stream()
                        .allMatch(other -> other.length() == others.get(0).length() && other.length() > last.length())
                && others.stream()
                        .anyMatch(
                                other -> EXPONENT.matcher(other).find() || (other.length() > 1 && other.endsWith("0")));
    }

    /** What follows the decimal point in a row's last field. */
    private static String decimals(Line row) {
        List<String> fields = row.fields();
        String field = fields.isEmpty() ? "" : fields.get(fields.size() - 1);
        return field.contains(".") ? field.substring(field.lastIndexOf('.') + 1) : "";
    }

    private Stream<Line> earlier() {
        return rows.stream().limit(rows.size() - 1L);
    }
}
