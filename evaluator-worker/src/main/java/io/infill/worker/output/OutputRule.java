package io.infill.worker.output;

import io.infill.text.InvalidInputException;
import io.infill.text.table.DecimalMark;
import io.infill.text.table.Header;
import io.infill.text.table.Table;
import io.infill.worker.deck.Deck;
import io.infill.worker.settings.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** Where one output stands in what a solver writes: a section, lines in it, a number in each, and which of those. */
final class OutputRule {
    static final String[] KEYS = {
        "file", "after", "occurrence", "until", "line", "pattern", "column", "characters", "columns", "formula", "take"
    };

    private record Found(Line line, double value) {}

    private final Optional<String> file;
    private final Anchor anchor;
    private final OptionalInt line;
    private final Optional<Pattern> pattern;
    private final Column column;
    private final boolean byGroup;
    /** Empty for a single value. */
    private final String take;

    OutputRule(Setting rule) {
        rule.allowing(KEYS);
        file = Optional.of(rule.get("file")).filter(Setting::isPresent).map(name -> Deck.fileName(name, "beam.dat"));
        anchor = Anchor.read(rule);
        Setting offset = rule.get("line");
        line = offset.isPresent()
                ? OptionalInt.of(offset.integer(anchor.isAbsent() ? 1 : 0, Integer.MAX_VALUE, 0))
                : OptionalInt.empty();
        pattern = Optional.of(rule.get("pattern")).filter(Setting::isPresent).map(OutputRule::compile);
        column = Column.read(rule);
        boolean placed = List.of("column", "characters", "formula").stream()
                .anyMatch(key -> rule.get(key).isPresent());
        byGroup = pattern.isPresent() && !placed;
        if (byGroup && pattern.orElseThrow().matcher("").groupCount() != 1) {
            throw rule.get("pattern")
                    .wrong("put one pair of brackets round the number, as in 'mass = (\\S+)', or give its 'column'.");
        }
        boolean several =
                pattern.isPresent() || hasHeader() || anchor.occurrence().equals("all");
        if (rule.get("take").isPresent()) {
            take = rule.get("take").choice("last", "first", "least", "greatest", "mean");
        } else {
            take = hasHeader() && line.isPresent() ? "first" : several ? "last" : "";
        }
        if (take.isEmpty() && anchor.isAbsent() && line.isEmpty()) {
            throw rule.wrong("say where the value stands: give 'after', 'line' or 'pattern', or 'take' for a table.");
        }
    }

    private static Pattern compile(Setting pattern) {
        try {
            return Pattern.compile(pattern.text());
        } catch (PatternSyntaxException e) {
            throw pattern.wrong(
                    "this is no regular expression (" + e.getDescription() + "). Put \\ before a literal ( [ * or +.");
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
            for (List<Line> section : anchor.sections(source, lines, take.isEmpty() || take.equals("last"))) {
                found.addAll(hasHeader() ? underHeader(section, (Column.Formula) column) : values(section));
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
            return reduce(found);
        } catch (NotFound e) {
            return new Reading.Unreadable(String.valueOf(e.getMessage()));
        } catch (InvalidInputException e) {
            return new Reading.Unreadable(
                    "in " + source + ", " + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        }
    }

    private boolean hasHeader() {
        return column instanceof Column.Formula formula && formula.names().isEmpty();
    }

    private List<Found> values(List<Line> section) {
        // With every occurrence of "residual =", each gives one value.
        boolean single = take.isEmpty() || (pattern.isEmpty() && !anchor.isAbsent() && line.orElse(1) == 0);
        int first = anchor.isAbsent() ? line.orElse(1) - 1 : line.orElse(single || pattern.isPresent() ? 0 : 1);
        if (first >= section.size()) {
            return List.of();
        }
        List<Line> lines = section.subList(first, section.size());
        if (single) {
            boolean onAnchor = first == 0 && !anchor.isAbsent() && !(column instanceof Column.Characters);
            return List.of(found(onAnchor ? anchor.remainder(lines.get(0)) : lines.get(0), column));
        }
        return chosen(rows(lines)).stream().map(row -> found(row, column)).toList();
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

    /** A table under an anchor ends at the first line that is no row, unless the rule says where. */
    private List<Line> rows(List<Line> lines) {
        if (pattern.isPresent()) {
            return lines.stream()
                    .filter(each -> pattern.get().matcher(each.text()).find())
                    .toList();
        }
        List<Line> rows = new ArrayList<>();
        boolean labelled = false;
        for (Line each : lines) {
            if (each.text().stripLeading().startsWith("#")) {
                continue;
            }
            List<String> fields = each.fields();
            long numbers = fields.stream().filter(Line::isNumeric).count();
            boolean hasLabel = numbers == 0 || !Line.isNumeric(fields.get(0));
            boolean isRow = numbers > 0 && (rows.isEmpty() ? startsTable(each, numbers) : labelled || !hasLabel);
            if (isRow) {
                labelled = rows.isEmpty() ? hasLabel : labelled;
                rows.add(each);
            } else if (!rows.isEmpty() && endsAtGap()) {
                break;
            }
        }
        return rows;
    }

    /** A title may hold a number too, as in "Load case 2". */
    private boolean startsTable(Line each, long numbers) {
        if (line.isPresent()
                || column instanceof Column.Characters
                || 2 * numbers >= each.fields().size()) {
            return true;
        }
        if (!hasHeader() && column.isIn(each)) {
            throw new NotFound(
                    each.origin() + ", may be a title or the first row. Say with 'line' where the rows start");
        }
        return false;
    }

    private boolean endsAtGap() {
        return !anchor.isAbsent() && anchor.until().isEmpty();
    }

    private List<Found> underHeader(List<Line> section, Column.Formula formula) {
        if (section.isEmpty()) {
            return List.of();
        }
        String text = section.stream().map(Line::text).collect(Collectors.joining("\n"));
        Table table = Table.withColumns(text, formula.used());
        Header header = table.header();
        List<Line> below = section.subList(header.line(), section.size());
        int firstRow = anchor.isAbsent() ? line.orElse(0) : section.get(0).number() + line.orElse(0);
        if (table.delimiter() == ' ') {
            List<String> names = new ArrayList<>(header.names());
            formula.used().forEach(name -> names.set(header.column(name, Set.of()), name));
            Column byPosition = new Column.Formula(formula.formula(), names);
            return chosen(rows(below.stream()
                            .filter(each -> each.number() >= firstRow)
                            .toList()))
                    .stream()
                    .map(row -> found(aligned(row, names), byPosition))
                    .toList();
        }
        int end = 0;
        while (end < below.size()
                && !(endsAtGap() && end > 0 && below.get(end).text().isBlank())) {
            end++;
        }
        return delimited(section.subList(0, header.line() + end), firstRow, formula);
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
            if (!units
                    && place.number() >= firstRow
                    && pattern.map(regex -> regex.matcher(place.text()).find()).orElse(true)) {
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

    private Reading reduce(List<Found> found) {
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

    private static Reading at(Found found, String among) {
        return new Reading.Value(found.value(), found.line().origin() + among);
    }
}
