package io.infill.text.table;

import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A delimited text with its header found. The header is the first line that names all the job's variables. */
public final class Table {
    private static final int LINES_SEARCHED = 100;
    private static final int MAX_COLUMNS = 5000;
    private static final int MAX_HEADER_LENGTH = 500_000;
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    private static final Pattern QUOTED_OR_BLANKS = Pattern.compile("(?<!\\S)(\"(?:[^\"\\r\\n]++|\"\")*+\")|[ \\t]++");

    /** The cells of one line, trimmed. */
    public record Row(int line, List<String> cells) {
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    private final String text;
    private final char delimiter;
    private final Header header;
    private final int bodyStart;

    private Table(String text, char delimiter, Header header, int bodyStart) {
        this.text = text;
        this.delimiter = delimiter;
        this.header = header;
        this.bodyStart = bodyStart;
    }

    public static Table find(String text, List<String> variables) {
        return find(text, variables, "the variable ");
    }

    /** For a solver's table, whose columns are no variables. */
    public static Table withColumns(String text, List<String> names) {
        return find(text, names, "");
    }

    private static Table find(String text, List<String> variables, String kind) {
        List<String> fewestMissing = variables;
        Header closest = new Header(0, List.of());
        Matcher lines = Pattern.compile("([^\\r\\n]*+)(\\r\\n|\\r|\\n|$)").matcher(text);
        int tooWide = 0;
        for (int line = 1; line <= LINES_SEARCHED && lines.find(); line++) {
            for (char delimiter : DELIMITERS) {
                Optional<List<String>> names = split(lines.group(1), delimiter);
                tooWide = names.isEmpty() && tooWide == 0 ? line : tooWide;
                Header header = new Header(line, names.orElse(List.of()));
                List<String> missing = variables.stream()
                        .filter(name -> !header.mentions(name))
                        .toList();
                if (missing.isEmpty()) {
                    return new Table(text, delimiter, header, lines.end());
                }
                if (missing.size() < fewestMissing.size()) {
                    fewestMissing = missing;
                    closest = header;
                }
            }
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

    public char delimiter() {
        return delimiter;
    }

    /** Hands over each row under the header but for empty ones and repeats of the header. */
    public void forEachRow(Consumer<Row> reader) {
        int line = header.line();
        try (CSVParser parser = parser(text.substring(bodyStart), delimiter)) {
            for (CSVRecord parsed : parser) {
                Row row = new Row(line + 1, cells(parsed));
                line = header.line() + (int) parser.getCurrentLineNumber();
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
                        && !row.cells().equals(header.names())) {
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
        try (CSVParser parser = parser(line.replaceFirst("^\\s*[#%] *", ""), delimiter)) {
            Optional<CSVRecord> first = parser.stream().findFirst();
            return first.isPresent() && first.get().size() > MAX_COLUMNS
                    ? Optional.empty()
                    : Optional.of(first.map(Table::cells).orElse(List.of()));
        } catch (IOException | UncheckedIOException notATable) {
            return Optional.of(List.of());
        }
    }

    private static List<String> cells(CSVRecord parsed) {
        return parsed.stream().map(cell -> Cells.unguard(TextFiles.trim(cell))).toList();
    }

    private static CSVParser parser(String text, char delimiter) throws IOException {
        // Columns lined up with blanks become columns with tabs.
        String delimited = delimiter == ' '
                ? QUOTED_OR_BLANKS
                        .matcher(text.replaceAll("(?m)^[ \\t]++|(?<![ \\t])[ \\t]++$", ""))
                        .replaceAll(match -> match.group(1) == null ? "\t" : "$1")
                : text;
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter == ' ' ? '\t' : delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(new StringReader(delimited));
    }
}
