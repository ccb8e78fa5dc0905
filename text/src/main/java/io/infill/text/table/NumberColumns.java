package io.infill.text.table;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.TextSource;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of measurements as columns of numbers. */
public final class NumberColumns {
    public static final int MAX_BYTES = 64 * 1024 * 1024;
    private static final int MAX_ROWS = 100_000;
    /** Columns that nobody has asked for come along only while the table is small. */
    private static final int MOST_WITH_OTHERS = 50_000;

    /** In a row under the header: no number, and none of the usual marks for a missing one. */
    private static final Pattern UNIT =
            Pattern.compile("(?i)(?![-+\u2212.,]*+(?:\\p{Nd}(?!/)|inf)|#|(?:nan|n/?a|n\\.a\\.|none|null|error)$).*");

    private static final Pattern PLAIN_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]{0,60}");

    private final Table table;
    private final Map<Integer, String> wanted = new TreeMap<>();
    private final DecimalMark decimals = new DecimalMark();
    private int rows;
    private int unitsLine;
    private Table.@Nullable Row units;
    private boolean numberedRows = true;
    private int lastLine;

    private NumberColumns(TextSource text, List<String> names) {
        table = Table.withColumns(text, names);
        for (String name : names) {
            int column = table.header().column(name, Set.copyOf(names));
            if (column == Header.ABSENT) {
                throw table.header().lacks(name);
            }
            String rival = wanted.put(column, name);
            if (rival != null) {
                throw new InvalidInputException(
                        "",
                        table.header().line(),
                        "%s and %s are the same column. Spell it in one way.".formatted(quote(rival), quote(name)));
            }
        }
    }

    /**
     * The named columns, which must hold a number in every row, and those others that do. The names find the header and
     * their columns as for an import: in any letter case, and with or without a unit.
     */
    public static Map<String, double[]> read(TextSource text, List<String> names) {
        return new NumberColumns(text, names.stream().distinct().toList()).read();
    }

    private Map<String, double[]> read() {
        table.forEachRow(this::survey);
        if (rows == 0) {
            throw new InvalidInputException(
                    "", table.header().line(), "There are no rows under this header. Add the measurements.");
        }
        decimals.decide(table.delimiter());
        Map<Integer, String> names = withOthers();
        Map<Integer, DoubleStream.Builder> numbers = new TreeMap<>();
        names.keySet().forEach(column -> numbers.put(column, DoubleStream.builder()));
        table.forEachRow(row -> {
            if (row.line() != unitsLine) {
                numbers.forEach((column, list) -> list.add(number(row, column)));
            }
        });
        Map<String, double[]> columns = new LinkedHashMap<>();
        numbers.forEach(
                (column, list) -> columns.put(names.get(column), list.build().toArray()));
        columns.values().removeIf(list -> Arrays.stream(list).anyMatch(Double::isNaN));
        return columns;
    }

    private void survey(Table.Row row) {
        if (rows == 0
                && unitsLine == 0
                && table.header().names().size() > 1
                && row.cells().stream().allMatch(UNIT.asMatchPredicate())) {
            unitsLine = row.line();
            units = row;
            return;
        }
        if (rows == 0 && units != null && !standsOverNumbers(units, row)) {
            unitsLine = 0;
        }
        refuseSummary(row);
        // The reader passes over empty rows, and in a single column those are missing values.
        if (table.header().names().size() == 1 && rows > 0 && row.line() > lastLine + 1) {
            throw new InvalidInputException("", lastLine + 1, "This line has no number. Fill it in, or remove it.");
        }
        if (++rows > MAX_ROWS) {
            throw new InvalidInputException(
                    "", row.line(), "More rows than the limit of " + MAX_ROWS + ". Use fewer points.");
        }
        lastLine = row.line();
        wanted.keySet().forEach(column -> decimals.observe(row.line(), row.cell(column)));
    }

    /** A word above a column of labels is a label too, and its row a measurement that lacks its number. */
    private static boolean standsOverNumbers(Table.Row units, Table.Row first) {
        return IntStream.range(0, units.cells().size())
                .noneMatch(column -> units.cell(column).matches("\\p{L}.*")
                        && !first.cell(column).isEmpty()
                        && UNIT.matcher(first.cell(column)).matches());
    }

    /** A spreadsheet's last rows often hold a mean, which only the first column gives away. */
    private void refuseSummary(Table.Row row) {
        String first = row.cell(0);
        boolean number = !UNIT.matcher(first).matches();
        if (!wanted.containsKey(0)
                && rows > 1
                && ((numberedRows && !number) || first.matches("(?i)(mean|average|total|sum):?"))) {
            throw new InvalidInputException(
                    "",
                    row.line(),
                    "This row begins with " + (first.isEmpty() ? "an empty cell" : quote(first))
                            + ", unlike those above, so it may be no measurement. Remove it, or complete it.");
        }
        numberedRows &= number;
    }

    private Map<Integer, String> withOthers() {
        Map<Integer, String> names = new TreeMap<>(wanted);
        List<String> written = table.header().names();
        for (int column = 0; column < written.size() && (long) rows * written.size() <= MOST_WITH_OTHERS; column++) {
            String name = Header.withoutUnit(written.get(column)).replace(' ', '_');
            if (PLAIN_NAME.matcher(name).matches() && !names.containsValue(name)) {
                names.putIfAbsent(column, name);
            }
        }
        return names;
    }

    /** NaN where a column that is not wanted has none, or one that could be read in two ways. */
    private double number(Table.Row row, int column) {
        String cell = row.cell(column);
        OptionalDouble number = Numbers.parse(decimals.normalise(cell));
        if (!wanted.containsKey(column)) {
            return decimals.isAmbiguous(cell) ? Double.NaN : number.orElse(Double.NaN);
        }
        String name = quote(table.header().names().get(column));
        return number.orElseThrow(() -> new InvalidInputException(
                "",
                row.line(),
                cell.isEmpty()
                        ? "The column " + name + " is empty here. Fill it in, or remove the row."
                        : "The column " + name + " has " + quote(cell)
                                + ", which is not a finite number. Correct it, or remove the row."));
    }
}
