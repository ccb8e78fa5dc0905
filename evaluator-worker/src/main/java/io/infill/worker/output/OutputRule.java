package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.document.Node;
import io.infill.text.table.DecimalMark;
import io.infill.text.table.Header;
import io.infill.text.table.Table;
import io.infill.worker.deck.Deck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where one output stands in what a solver writes: a section, lines in it, a number in each, and which of those. */
final class OutputRule {
    private static final List<String> KEYS = List.of(
            "file",
            "after",
            "occurrence",
            "until",
            "line",
            "pattern",
            "column",
            "characters",
            "columns",
            "formula",
            "take");

    private record Found(Line line, double value) {}

    private record Doubt(TableRows.Doubtful row, DoubleSupplier value) {}

    private final Optional<String> file;
    private final Anchor anchor;
    private final OptionalInt line;
    private final Optional<Pattern> pattern;
    private final Column column;
    private final boolean byGroup;
    /** Empty for a single value. */
    private final String take;

    OutputRule(Node rule) {
        rule.mappingOrEmpty().allowing(KEYS);
        file = Optional.of(rule.get("file")).filter(Node::isPresent).map(name -> Deck.fileName(name, "beam.dat"));
        anchor = Anchor.read(rule);
        Node offset = rule.get("line");
        line = offset.isPresent()
                ? OptionalInt.of((int) offset.whole(anchor.isAbsent() ? 1 : 0, Integer.MAX_VALUE))
                : OptionalInt.empty();
        pattern = Optional.of(rule.get("pattern")).filter(Node::isPresent).map(OutputRule::compile);
        column = Column.read(rule);
        boolean placed = List.of("column", "characters", "formula").stream()
                .anyMatch(key -> rule.get(key).isPresent());
        byGroup = pattern.isPresent() && !placed;
        if (byGroup && pattern.orElseThrow().matcher("").groupCount() != 1) {
            throw rule.get("pattern")
                    .place()
                    .error("put one pair of brackets round the number, as in 'mass = (\\S+)', or give its 'column'.");
        }
        boolean several =
                pattern.isPresent() || hasHeader() || anchor.occurrence().equals("all");
        if (rule.get("take").isPresent()) {
            take = rule.get("take").oneOf("value", List.of("last", "first", "least", "greatest", "mean", "all"));
        } else {
            take = hasHeader() && line.isPresent() ? "first" : several ? "last" : "";
        }
        if (take.isEmpty() && anchor.isAbsent() && line.isEmpty()) {
            throw rule.place()
                    .error("say where the value stands: give 'after', 'line' or 'pattern', or 'take' for a table.");
        }
    }

    private static Pattern compile(Node pattern) {
        try {
            return Pattern.compile(pattern.written());
        } catch (PatternSyntaxException e) {
            throw pattern.place()
                    .error("this is no regular expression (" + e.getDescription()
                            + "). Put \\ before a literal ( [ * or +.");
        }
    }

    /** Empty for standard output. */
    Optional<String> file() {
        return file;
    }

    Reading read(OutputFile written, List<Line> lines) {
        String source = written.name();
        try {
            List<Found> found = new ArrayList<>();
            List<Doubt> doubts = new ArrayList<>();
            List<List<Line>> sections = anchor.sections(source, lines, take.isEmpty() || take.equals("last"));
            Optional<List<Line>> bare = Optional.empty();
            for (List<Line> section : sections) {
                if (!found.addAll(
                        hasHeader()
                                ? underHeader(section, (Column.Formula) column, doubts)
                                : values(section, doubts))) {
                    bare = Optional.of(section);
                }
            }
            if (found.isEmpty()) {
                throw new NotFound(source + " has no "
                        + pattern.map(regex -> "line that matches " + InvalidInputException.quote(regex.pattern()))
                                .orElse(take.isEmpty() ? "line " + line.orElse(0) : "rows of numbers")
                        + (anchor.isAbsent() ? "" : " after " + InvalidInputException.quote(anchor.after())));
            }
            Found earliest = take.isEmpty() || take.equals("last") ? found.get(found.size() - 1) : found.get(0);
            if (earliest.line().number() <= written.copiedLines()) {
                throw new NotFound(written.copiedStart());
            }
            if (isList()) {
                if (bare.isPresent()) {
                    throw new NotFound(
                            "no value follows " + bare.get().get(0).origin() + ", so the list would lack a part");
                }
                return list(found, doubts, written, lines);
            }
            Reading.Value reading = reduce(found);
            for (Doubt doubt : doubts) {
                if (wouldChange(
                        doubt, reading.number(), found.get(found.size() - 1).line())) {
                    throw new NotFound(doubt.row().problem());
                }
            }
            return reading;
        } catch (NotFound e) {
            return new Reading.Unreadable(String.valueOf(e.getMessage()));
        } catch (InvalidInputException e) {
            // The message is written for a table of designs, whose header the user can change.
            String problem = String.valueOf(e.getMessage())
                    .replace(
                            "Name the columns as the job does",
                            "Give the column's number, or name them all with 'columns'")
                    .replaceFirst("\\.$", "");
            return new Reading.Unreadable("in " + source + ", " + problem.replaceFirst("^T", "t"));
        }
    }

    private boolean isList() {
        return take.equals("all");
    }

    /** Whether each value stands behind the text of {@code after}, on its line. */
    private boolean isBehindLabel() {
        return pattern.isEmpty() && !anchor.isAbsent() && line.orElse(1) == 0;
    }

    /** Any line that may be a row would change a list. */
    private Reading list(List<Found> found, List<Doubt> doubts, OutputFile written, List<Line> lines) {
        if (!doubts.isEmpty()) {
            throw new NotFound(doubts.get(0).row().problem());
        }
        ListRows rows = new ListRows(found.stream().map(Found::line).toList(), lines);
        if (pattern.isEmpty() && !isBehindLabel()) {
            rows.requireOneTable(anchor);
            rows.requireFullLastRow();
        }
        if (!written.text().endsWith("\n") && !written.text().endsWith("\r")) {
            rows.requireUncutEnd();
        }
        return new Reading.Series(
                found.stream().mapToDouble(Found::value).toArray(),
                written.name() + ", lines " + found.get(0).line().number() + " to "
                        + found.get(found.size() - 1).line().number());
    }

    /** A line that may be a row is harmless if the value is the same with it as without. */
    private boolean wouldChange(Doubt doubt, double value, Line lastRow) {
        if (take.equals("first") || (take.equals("last") && doubt.row().line().number() < lastRow.number())) {
            return false;
        }
        try {
            double other = doubt.value().getAsDouble();
            double together = switch (take) {
                case "least" -> Math.min(value, other);
                case "greatest" -> Math.max(value, other);
                default -> other;
            };
            return Double.compare(together, value) != 0;
        } catch (NotFound | InvalidInputException unreadable) {
            return true;
        }
    }

    private boolean hasHeader() {
        return column instanceof Column.Formula formula && formula.names().isEmpty();
    }

    private List<Found> values(List<Line> section, List<Doubt> doubts) {
        // With every occurrence of "residual =", each gives one value.
        boolean single = take.isEmpty() || isBehindLabel();
        if (isList() && pattern.isEmpty() && line.isEmpty() && anchor.labelsNumber(section)) {
            throw new NotFound(
                    section.get(0).origin()
                            + ", has a number behind the text. For a list of those numbers add 'line: 0', and for the rows below it say with 'line' where they start");
        }
        int first = anchor.isAbsent() ? line.orElse(1) - 1 : line.orElse(single || pattern.isPresent() ? 0 : 1);
        if (first >= section.size()) {
            return List.of();
        }
        if (single) {
            boolean onAnchor = first == 0 && !anchor.isAbsent() && !(column instanceof Column.Characters);
            return List.of(found(onAnchor ? anchor.remainder(section.get(first)) : section.get(first), column));
        }
        return inRows(section, first, column, row -> found(row, column), doubts);
    }

    /** The other rows need not be readable if only one is wanted. */
    private List<Line> chosen(List<Line> rows) {
        if (rows.isEmpty()) {
            return rows;
        }
        return switch (take) {
            case "first" -> rows.subList(0, 1);
            case "last" -> rows.subList(rows.size() - 1, rows.size());
            default -> rows;
        };
    }

    private Found found(Line row, Column wanted) {
        if (!byGroup) {
            return new Found(row, wanted.in(row));
        }
        Matcher match = pattern.orElseThrow().matcher(row.text());
        return new Found(
                row, Column.number(match.find() && match.group(1) != null ? match.group(1) : "", row.origin()));
    }

    private List<Found> inRows(
            List<Line> section, int first, Column wanted, Function<Line, Found> reader, List<Doubt> doubts) {
        List<Line> rows;
        if (pattern.isPresent()) {
            rows = section.subList(first, anchor.endsAtBlank() ? nextBlank(section, first) : section.size()).stream()
                    .filter(this::matches)
                    .toList();
        } else {
            TableRows table = new TableRows(section, first, line.isPresent(), anchor, column);
            rows = table.rows();
            table.doubtful()
                    .forEach(row -> doubts.add(
                            new Doubt(row, () -> reader.apply(row.line()).value())));
        }
        if (isList() && byGroup) {
            return rows.stream().flatMap(this::everyMatch).toList();
        }
        List<Found> found = chosen(rows).stream().map(reader).toList();
        if (pattern.isEmpty()) {
            EmptyCells.requireNoneCounted(rows, chosen(rows), wanted);
        }
        return found;
    }

    private Stream<Found> everyMatch(Line row) {
        return pattern.orElseThrow()
                .matcher(row.text())
                .results()
                .map(match ->
                        new Found(row, Column.number(Objects.requireNonNullElse(match.group(1), ""), row.origin())));
    }

    private boolean matches(Line row) {
        return pattern.map(regex -> regex.matcher(row.text()).find()).orElse(true);
    }

    /** The index of the first blank line below a line with a number, or else the size. */
    private static int nextBlank(List<Line> lines, int first) {
        boolean started = false;
        for (int i = Math.max(first, 1); i < lines.size(); i++) {
            String text = lines.get(i).text();
            if (started && text.isBlank()) {
                return i;
            }
            started |= text.chars().anyMatch(Character::isDigit);
        }
        return lines.size();
    }

    private List<Found> underHeader(List<Line> section, Column.Formula formula, List<Doubt> doubts) {
        if (section.isEmpty()) {
            return List.of();
        }
        Table table = findHeader(section, formula.used());
        Header header = table.header();
        int firstRow = anchor.isAbsent() ? line.orElse(0) : section.get(0).number() + line.orElse(0);
        if (table.delimiter() == ' ') {
            List<String> names = new ArrayList<>(header.names());
            formula.used().forEach(name -> names.set(header.column(name, Set.of()), name));
            Column byPosition = new Column.Formula(formula.formula(), names);
            int first =
                    Math.min(Math.max(header.line(), firstRow - section.get(0).number()), section.size());
            RivalHeaders rivals = new RivalHeaders(section, header, formula.used());
            return inRows(
                    section,
                    first,
                    byPosition,
                    row -> found(rivals.undisputed(aligned(row, names)), byPosition),
                    doubts);
        }
        int end = anchor.isOpenEnded() || anchor.endsAtBlank() ? nextBlank(section, header.line()) : section.size();
        Line names = section.get(header.line() - 1);
        for (int i = end; anchor.isOpenEnded() && i < section.size(); i++) {
            Line later = section.get(i);
            List<String> cells = later.cells(table.delimiter());
            if (cells.size() == section.get(end - 1).cells(table.delimiter()).size()
                    && cells.stream().anyMatch(Line::isNumeric)
                    && matches(later)) {
                doubts.add(new Doubt(
                        TableRows.Doubtful.afterEnd(section.get(end - 1), later),
                        () -> delimited(List.of(names, later), 0, formula).stream()
                                .mapToDouble(Found::value)
                                .findFirst()
                                .orElse(Double.NaN)));
            } else if (later.isTitleLike(section.get(0))) {
                break;
            }
        }
        return delimited(section.subList(0, end), firstRow, formula);
    }

    private static Table findHeader(List<Line> section, List<String> names) {
        String text = String.join("\n", Grace.withLegendsAsHeader(section));
        try {
            return Table.withColumns(text, names);
        } catch (InvalidInputException asWritten) {
            String unwrapped = Brackets.unwrapNames(text);
            if (unwrapped.equals(text.replace('\t', ' '))) {
                throw asWritten;
            }
            return Table.withColumns(unwrapped, names);
        }
    }

    /** With more cells than names, nothing says which belongs to which. */
    private static Line aligned(Line row, List<String> names) {
        if (row.fields().size() != names.size()) {
            throw new NotFound("%s, has %s columns under a header of %s. Name them with 'columns'"
                    .formatted(row.origin(), row.fields().size(), names.size()));
        }
        return row;
    }

    private List<Found> delimited(List<Line> lines, int firstRow, Column.Formula formula) {
        Table table =
                Table.withColumns(lines.stream().map(Line::text).collect(Collectors.joining("\n")), formula.used());
        List<Table.Row> rows = new ArrayList<>();
        DecimalMark mark = new DecimalMark();
        table.forEachRow(row -> {
            Line place = lines.get(row.line() - 1);
            boolean units = rows.isEmpty() && row.cells().stream().noneMatch(Line::isNumeric);
            if (!units && place.number() >= firstRow && matches(place)) {
                rows.add(row);
                row.cells().forEach(cell -> mark.observe(row.line(), cell));
            }
        });
        mark.decide(table.delimiter());
        List<Found> found = new ArrayList<>();
        for (Table.Row row : rows) {
            Line place = lines.get(row.line() - 1);
            found.add(new Found(
                    place,
                    formula.of(
                            name -> mark.normalise(row.cell(table.header().column(name, Set.of()))), place.origin())));
        }
        return found;
    }

    private Reading.Value reduce(List<Found> found) {
        Found first = found.get(0);
        Found last = found.get(found.size() - 1);
        String range = " (" + take + " of " + found.size() + " rows, lines "
                + first.line().number() + " to " + last.line().number() + ")";
        // A NaN in any row makes the whole reduction one.
        Optional<Found> broken =
                found.stream().filter(each -> Double.isNaN(each.value())).findFirst();
        Comparator<Found> byValue = Comparator.comparingDouble(Found::value);
        return switch (take) {
            case "first" -> at(first, "");
            case "least" -> at(broken.or(() -> found.stream().min(byValue)).orElseThrow(), range);
            case "greatest" -> at(broken.or(() -> found.stream().max(byValue)).orElseThrow(), range);
            case "mean" ->
                new Reading.Value(
                        found.stream().mapToDouble(Found::value).average().orElseThrow(),
                        first.line().source() + range);
            default -> at(last, "");
        };
    }

    private static Reading.Value at(Found found, String among) {
        return new Reading.Value(found.value(), found.line().origin() + among);
    }
}
