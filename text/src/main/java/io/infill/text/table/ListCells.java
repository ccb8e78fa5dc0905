package io.infill.text.table;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A list of numbers in the cells of a table, as in [1,2.5,3]. One that is too long for a spreadsheet's cell ends in
 * ",...]" and goes on in the columns _part2.NAME, _part3.NAME and so on. So a list that has lost a piece shows it.
 */
public final class ListCells {
    /** What a spreadsheet keeps of a cell. */
    static final int CELL_CHARACTERS = 32_767;

    /** A number takes up to 24 characters, and a comma. */
    private static final int NUMBERS_A_CELL = 1300;

    private static final String MORE = ",...]";
    private static final Pattern START = Pattern.compile("(?i)\\[\\s*+(?:[-+.\\d\\]]|nan|inf|$)");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern BLANKS = Pattern.compile("\\s++");

    private ListCells() {}

    /** The columns for lists of up to a length. */
    public static List<String> columns(String name, int longest) {
        return IntStream.rangeClosed(1, parts(longest))
                .mapToObj(part -> column(name, part))
                .toList();
    }

    /** A cell for each of those columns. */
    public static List<String> write(double @Nullable [] list, int longest) {
        List<String> cells = new ArrayList<>(Collections.nCopies(parts(longest), ""));
        for (int part = 0; list != null && part < parts(list.length); part++) {
            int end = Math.min(list.length, (part + 1) * NUMBERS_A_CELL);
            cells.set(
                    part,
                    Arrays.stream(list, part * NUMBERS_A_CELL, end)
                            .mapToObj(Numbers::format)
                            .collect(Collectors.joining(",", "[", end < list.length ? MORE : "]")));
        }
        return cells;
    }

    public static boolean startsList(String cell) {
        return cell.startsWith("[") && START.matcher(cell).lookingAt();
    }

    /** @throws InvalidInputException if the list that starts in this column is not whole */
    public static double[] read(Header header, Table.Row row, int column) {
        String name = header.names().get(column);
        DoubleStream.Builder numbers = DoubleStream.builder();
        String cell = row.cell(column);
        for (int part = 1; ; part++) {
            if (!cell.startsWith("[") || !cell.endsWith("]")) {
                throw fault(
                        row,
                        name,
                        cell.isEmpty()
                                ? "lacks its part in the column " + InvalidInputException.quote(column(name, part))
                                : "is cut short, as its closing bracket is missing");
            }
            boolean more = cell.endsWith(MORE);
            String items = cell.substring(1, cell.length() - (more ? MORE.length() : 1))
                    .strip();
            for (String item :
                    items.isEmpty() ? new String[0] : (items.contains(",") ? COMMA : BLANKS).split(items, -1)) {
                numbers.add(Numbers.parsePrinted(item.strip())
                        .orElseThrow(() -> fault(
                                row,
                                name,
                                "holds " + InvalidInputException.quote(item.strip()) + ", which is not a number")));
            }
            if (!more) {
                return numbers.build().toArray();
            }
            cell = row.cell(header.column(column(name, part + 1), Set.of()));
        }
    }

    private static InvalidInputException fault(Table.Row row, String name, String problem) {
        return new InvalidInputException(
                "",
                row.line(),
                "The list " + InvalidInputException.quote(name) + " " + problem
                        + ". Import the file as it was written, or remove this row.");
    }

    private static int parts(int length) {
        return Math.max(1, (length + NUMBERS_A_CELL - 1) / NUMBERS_A_CELL);
    }

    private static String column(String name, int part) {
        return part == 1 ? name : "_part" + part + "." + name;
    }
}
