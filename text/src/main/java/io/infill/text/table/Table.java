package io.infill.text.table;

import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import io.infill.text.TextSource;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A delimited text with its header found. The header is the first line that names all the job's variables. */
public final class Table {
    private static final int LINES_SEARCHED = 100;
    private static final int MAX_COLUMNS = 5000;
    private static final int MAX_HEADER_LENGTH = 500_000;
    private static final int MAX_ROW_LENGTH = 2_000_000;
    private static final int MAX_WIDE_ROW_LENGTH = 10_000_000;
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    private static final Pattern QUOTED_OR_BLANKS = Pattern.compile("(?<!\\S)(\"(?:[^\"\\r\\n]++|\"\")*+\")|[ \\t]++");

    /** The cells of one line, trimmed. */
    public record Row(int line, List<String> cells) {
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    private final TextSource text;
    private final char delimiter;
    private final List<String> written;
    private final Header header;

    private Table(TextSource text, char delimiter, List<String> written, Header header) {
        this.text = text;
        this.delimiter = delimiter;
        this.written = written;
        this.header = header;
    }

    public static Table find(String text, List<String> variables) {
        return find(TextSource.of(text), variables, UnaryOperator.identity());
    }

    /** @param naming gives the names under which a header's columns are looked up */
    public static Table find(TextSource text, List<String> variables, UnaryOperator<List<String>> naming) {
        return find(text, variables, naming, "the variable ");
    }

    /** For a solver's table, whose columns are no variables. */
    public static Table withColumns(String text, List<String> names) {
        return withColumns(TextSource.of(text), names);
    }

    static Table withColumns(TextSource text, List<String> names) {
        return find(text, names, UnaryOperator.identity(), "");
    }

    private static Table find(
            TextSource text, List<String> variables, UnaryOperator<List<String>> naming, String kind) {
        List<String> fewestMissing = variables;
        Header closest = new Header(0, List.of());
        int tooWide = 0;
        try (Lines lines = new Lines(text)) {
            String next = Objects.requireNonNullElse(lines.next(MAX_HEADER_LENGTH), "");
            for (int line = 1; line <= LINES_SEARCHED && next != null; line++, next = lines.next(MAX_HEADER_LENGTH)) {
                for (char delimiter : DELIMITERS) {
                    Optional<List<String>> names = split(next.replaceFirst("[\\r\\n]++$", ""), delimiter);
                    tooWide = names.isEmpty() && tooWide == 0 ? line : tooWide;
                    Header header = new Header(line, naming.apply(names.orElse(List.of())));
                    List<String> missing = variables.stream()
                            .filter(name -> !header.mentions(name))
                            .toList();
                    if (missing.isEmpty()) {
                        return new Table(text, delimiter, names.orElse(List.of()), header);
                    }
                    if (missing.size() < fewestMissing.size()) {
                        fewestMissing = missing;
                        closest = header;
                    }
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        if (tooWide > 0) {
            throw new InvalidInputException(
                    "",
                    tooWide,
                    "This line is past a header's limit of %s columns and %s characters. Remove the columns that the job does not read."
                            .formatted(MAX_COLUMNS, MAX_HEADER_LENGTH));
        }
        throw closest.lacks(kind + Spelling.list(fewestMissing));
    }

    public Header header() {
        return header;
    }

    /** The header's names as the text has them. */
    public List<String> written() {
        return written;
    }

    public char delimiter() {
        return delimiter;
    }

    /** Hands over each row under the header but for empty ones and repeats of the header. */
    public void forEachRow(Consumer<Row> reader) {
        int line = header.line();
        try (Rows rows = new Rows();
                CSVParser parser = parser(rows, delimiter)) {
            for (CSVRecord parsed : parser) {
                Row row = new Row(line + 1, cells(parsed));
                line = header.line() + (int) parser.getCurrentLineNumber();
                rows.startRow(line + 1);
                if (row.cells().size() > header.names().size()
                        && row.cells().stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty())) {
                    throw new InvalidInputException(
                            "",
                            row.line(),
                            "This row has %s cells under a header of %s. Put values that hold the delimiter in quotes, or write decimal points."
                                    .formatted(
                                            row.cells().size(), header.names().size()));
                }
                if (row.cells().stream().anyMatch(cell -> !cell.isEmpty())
                        && !row.cells().equals(written)) {
                    reader.accept(row);
                }
            }
        } catch (IOException | UncheckedIOException unclosed) {
            throw new InvalidInputException(
                    "", line + 1, "A quote opens here and is never closed. Close or remove it.");
        }
    }

    /** Empty if the line is past the limits. */
    private static Optional<List<String>> split(String line, char delimiter) {
        if (line.length() > MAX_HEADER_LENGTH) {
            return Optional.empty();
        }
        // Scripts often write the header as a comment.
        List<String> names = cells(line.replaceFirst("^\\s*[#%] *", ""), delimiter);
        return names.size() > MAX_COLUMNS ? Optional.empty() : Optional.of(names);
    }

    /** The cells of one line, trimmed and without their quotes; none if it leaves a quote open. */
    public static List<String> cells(String line, char delimiter) {
        try (CSVParser parser = parser(new StringReader(delimited(line, delimiter)), delimiter)) {
            return parser.stream().findFirst().map(Table::cells).orElse(List.of());
        } catch (IOException | UncheckedIOException unclosed) {
            return List.of();
        }
    }

    private static List<String> cells(CSVRecord parsed) {
        return parsed.stream().map(cell -> Cells.unguard(TextFiles.trim(cell))).toList();
    }

    /** Columns lined up with blanks become columns with tabs. */
    private static String delimited(String text, char delimiter) {
        return delimiter == ' '
                ? QUOTED_OR_BLANKS
                        .matcher(text.replaceAll("(?m)^[ \\t]++|(?<![ \\t])[ \\t]++$", ""))
                        .replaceAll(match -> match.group(1) == null ? "\t" : "$1")
                : text;
    }

    private static CSVParser parser(Reader text, char delimiter) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter == ' ' ? '\t' : delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(text);
    }

    /** The text under the header. It refuses a row that would fill the memory, as one with an open quote can. */
    private final class Rows extends Reader {
        private final Lines lines = new Lines(text);
        // Long lists fill many cells.
        private final int limit =
                Math.max(MAX_ROW_LENGTH, Math.min(MAX_WIDE_ROW_LENGTH, written.size() * ListCells.CELL_CHARACTERS));
        private String current = "";
        private int position;
        private int rowLine = header.line() + 1;
        private long rowLength;

        Rows() throws IOException {
            for (int line = 0; line < header.line(); line++) {
                lines.next(0);
            }
        }

        void startRow(int line) {
            rowLine = line;
            rowLength = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            while (position == current.length()) {
                String next = lines.next(limit);
                if (next == null) {
                    return -1;
                }
                rowLength += next.length();
                if (rowLength > limit) {
                    throw new InvalidInputException(
                            "",
                            rowLine,
                            "This row is past the limit of " + limit
                                    + " characters. Shorten it, or close a quote that opens here.");
                }
                current = delimited(next, delimiter);
                position = 0;
            }
            int count = Math.min(length, current.length() - position);
            current.getChars(position, position + count, buffer, offset);
            position += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
