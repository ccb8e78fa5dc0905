package io.infill.worker.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An empty cell between blanks or tabs leaves no field, so a count of columns that passes it ends in the wrong one. */
final class EmptyCells {
    private EmptyCells() {}

    /** @param read those of the rows whose values are used */
    static void requireNoneCounted(List<Line> rows, List<Line> read, Column column) {
        if (rows.size() < 2 || column instanceof Column.Characters) {
            return;
        }
        int[] widths = rows.stream().mapToInt(row -> row.fields().size()).toArray();
        int most = IntStream.range(0, widths.length)
                .boxed()
                .max(Comparator.comparingInt(row -> widths[row]))
                .orElseThrow();
        if (IntStream.of(widths).allMatch(width -> width == widths[most])) {
            return;
        }
        Line widest = rows.get(most);
        for (Line row : read) {
            if (shifts(row, widest, column, read.size() > 1)) {
                throw new NotFound(("%s, has an empty cell where line %s has none, so a count of columns goes wrong."
                                + " Count from the other side, or use 'characters' or 'pattern'")
                        .formatted(row.origin(), widest.number()));
            }
        }
    }

    private static boolean shifts(Line row, Line widest, Column column, boolean amongSeveral) {
        int width = widest.fields().size();
        int missing = width - row.fields().size();
        boolean tabbed = tabs(row) > 0 && tabs(row) == tabs(widest);
        List<Integer> empty = missing == 0 ? List.of() : tabbed ? betweenTabs(row, widest) : underFields(row, widest);
        if (empty.isEmpty() || empty.size() != missing) {
            return false;
        }
        // A list that runs over several lines may have a label before its first and a short last one.
        if (column instanceof Column.Position position && position.place() < 0) {
            boolean endsEarly = !tabbed && empty.get(0) == width - missing;
            return !endsEarly && empty.get(missing - 1) >= width + position.place();
        }
        boolean startsLate = !tabbed && empty.get(missing - 1) == missing - 1;
        return (amongSeveral || !startsLate) && empty.get(0) <= furthest(column);
    }

    private static int furthest(Column column) {
        return column instanceof Column.Formula formula
                ? formula.used().stream()
                        .mapToInt(formula.names()::indexOf)
                        .max()
                        .orElseThrow()
                : ((Column.Position) column).place() - 1;
    }

    private static long tabs(Line line) {
        return line.text().chars().filter(each -> each == '\t').count();
    }

    /** The indices of the widest row's fields whose place between the tabs is empty in this row. */
    private static List<Integer> betweenTabs(Line row, Line widest) {
        String[] own = row.text().split("\t", -1);
        String[] full = widest.text().split("\t", -1);
        List<Integer> empty = new ArrayList<>();
        int first = 0;
        for (int cell = 0; cell < full.length; cell++) {
            int next = first + widest.with(full[cell]).fields().size();
            if (own[cell].isBlank()) {
                IntStream.range(first, next).forEach(empty::add);
            }
            first = next;
        }
        return empty;
    }

    /** The indices of the widest row's fields under which this row is blank. */
    private static List<Integer> underFields(Line row, Line widest) {
        List<String> fields = widest.fields();
        List<Integer> empty = new ArrayList<>();
        int length = row.text().length();
        int end = 0;
        for (int i = 0; i < fields.size(); i++) {
            int start = Math.max(end, widest.text().indexOf(fields.get(i), end));
            end = start + fields.get(i).length();
            if (row.text()
                    .substring(Math.min(start, length), Math.min(end, length))
                    .isBlank()) {
                empty.add(i);
            }
        }
        return empty;
    }
}
