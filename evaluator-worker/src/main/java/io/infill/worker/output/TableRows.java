package io.infill.worker.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sorts the lines of a table with blanks between its columns into rows, other lines, and lines that could be either. */
final class TableRows {
    /** A line that may be a row, and a clause that says how the rule can settle that. */
    record Doubtful(Line line, String problem) {
        static Doubtful afterEnd(Line end, Line line) {
            return new Doubtful(
                    line,
                    ("the table seems to end at %s, but line %s looks like one of its rows. Say with 'until' where it"
                                    + " ends: give a text that follows it, or %s, or %s")
                            .formatted(end.origin(), line.number(), Anchor.BLANK, Anchor.END));
        }

        static Doubtful remark(Line line) {
            return new Doubtful(
                    line,
                    line.origin() + ", may be a row or a remark. End the table above it with 'until', or pick the"
                            + " rows with 'pattern'");
        }
    }

    private static final Pattern WARNING = Pattern.compile("(?i)\\W*+(?:(?:user|system|foam) )?warning\\b");
    /** Nastran starts its lines with a digit that once moved the printer's paper: 1 for a page, 0 for a blank line. */
    private static final Pattern PAGE_TITLE = Pattern.compile("1.*\\s(?:PAGE\\s++\\d++|END OF JOB[ *]++)\\s*+");

    private static final Pattern SUBCASE = Pattern.compile("0.*\\sSUBCASE\\s++\\d++\\s*+");
    private static final Pattern EXPONENT = Pattern.compile("\\dE[-+]\\d");
    /** As in "*3", "> 3" or Ipopt's "3r". */
    private static final Pattern MARK = Pattern.compile("\\s*+(?:[-=]*+[*>]++(?=\\s*+\\d)|(\\d++)[*\\p{L}](?=\\s))");
    /** What a solver prints in the place of a table's rows, and in the place of a row's number. */
    private static final Pattern NO_ROWS =
            Pattern.compile("(?i)\\W*+(?:no \\p{L}{2,}+.*|none|empty|.*\\bfailed\\b.*)\\W*+");

    private static final Pattern NO_NUMBER =
            Pattern.compile("(?i)failed|error|n/?a|none|null|diverged|unconverged|-++|\\?++");

    /** A subtitle and a label follow a page's title. */
    private static final int PAGE_HEADER_LINES = 3;

    private final List<Line> rows = new ArrayList<>();
    private final List<Doubtful> doubtful = new ArrayList<>();
    private final Set<RowShape> shapes = new HashSet<>();
    private final Set<Integer> lengths = new HashSet<>();
    private final Anchor anchor;
    private final Column column;
    private final boolean startGiven;
    private boolean labelled;
    private int pageStart = -PAGE_HEADER_LINES;

    /**
     * @param first the index in the section at which the search for rows starts
     * @param startGiven whether the rule says that they start there
     */
    TableRows(List<Line> section, int first, boolean startGiven, Anchor anchor, Column column) {
        this.anchor = anchor;
        this.column = column;
        this.startGiven = startGiven;
        for (int i = first; i < section.size(); i++) {
            Line line = section.get(i);
            RowShape shape = RowShape.of(line);
            if (!isComment(line) && !isInterruption(line, shape) && startsTable(line, shape)) {
                requireOwnRows(section.subList(first, i), line);
                labelled = shape.hasLabel();
                add(line, shape);
                readOn(section.subList(0, i), section.subList(i + 1, section.size()));
                break;
            }
        }
    }

    List<Line> rows() {
        return rows;
    }

    List<Doubtful> doubtful() {
        return doubtful;
    }

    /** Below "no data", a blank line and another title, the rows are those of the next table. */
    private void requireOwnRows(List<Line> above, Line firstRow) {
        for (int i = 0; anchor.isOpenEnded() && i + 2 < above.size(); i++) {
            if (NO_ROWS.matcher(above.get(i).text()).matches()
                    && above.get(i + 1).text().isBlank()
                    && above.stream().skip(i + 2L).anyMatch(line -> !line.text().isBlank())) {
                throw new NotFound(Doubtful.afterEnd(above.get(i), firstRow).problem());
            }
        }
    }

    private boolean lacksItsNumber(Line line, RowShape shape) {
        List<String> fields = line.fields();
        return labelled
                && shape.numbers() == 0
                && fields.size() > 1
                && line.number() == rows.get(rows.size() - 1).number() + 1
                && NO_NUMBER.matcher(fields.get(fields.size() - 1)).matches()
                && !NO_NUMBER.matcher(fields.get(0)).matches();
    }

    /** A title may hold a number too, as in "Load case 2". */
    private boolean startsTable(Line line, RowShape shape) {
        if (shape.numbers() == 0) {
            return false;
        }
        if (startGiven || column instanceof Column.Characters || !shape.isMostlyWords()) {
            return true;
        }
        if (!(column instanceof Column.Formula formula && formula.names().isEmpty()) && column.isIn(line)) {
            throw new NotFound(
                    line.origin() + ", may be a title or the first row. Say with 'line' where the rows start");
        }
        return false;
    }

    private void readOn(List<Line> heading, List<Line> lines) {
        Set<String> headings =
                heading.stream().map(Line::text).map(String::strip).collect(Collectors.toSet());
        boolean gap = false;
        boolean interrupted = false;
        boolean maybeTotal = false;
        int next = 0;
        for (; next < lines.size(); next++) {
            Line line = lines.get(next);
            RowShape shape = RowShape.of(line);
            if (anchor.endsAtBlank() && line.text().isBlank()) {
                break;
            }
            if (isComment(line)) {
                continue;
            }
            if (isInterruption(line, shape)) {
                interrupted = true;
            } else if (lacksItsNumber(line, shape)) {
                doubtful.add(new Doubtful(line, line.origin() + ", is a row without its number"));
            } else if (!couldBeRow(shape)) {
                if (anchor.isOpenEnded()
                        && !line.text().isBlank()
                        && !headings.contains(line.text().strip())) {
                    break;
                }
                doubtIfMarked(line);
                gap = true;
            } else if (anchor.isOpenEnded() && (gap || interrupted) && !continues(line, shape, gap)) {
                break;
            } else if (isRemark(shape)) {
                doubtful.add(Doubtful.remark(line));
            } else {
                add(line, shape);
                maybeTotal = anchor.isOpenEnded() && gap && !interrupted;
                gap = false;
                interrupted = false;
            }
        }
        if (maybeTotal) {
            Line alone = rows.remove(rows.size() - 1);
            doubtful.add(Doubtful.afterEnd(rows.get(rows.size() - 1), alone));
        }
        if (anchor.isOpenEnded()) {
            lookPastEnd(heading, lines.subList(next, lines.size()));
        }
    }

    private void lookPastEnd(List<Line> heading, List<Line> lines) {
        Line end = rows.get(rows.size() - 1);
        for (Line line : lines) {
            RowShape shape = RowShape.of(line);
            if (isComment(line) || isInterruption(line, shape)) {
                continue;
            }
            if (couldBeRow(shape) && (fits(shape) || isAligned(line, shape))) {
                doubtful.add(Doubtful.afterEnd(end, line));
            } else if (!heading.isEmpty() && line.isTitleLike(heading.get(0))) {
                return;
            } else if (!couldBeRow(shape)) {
                doubtIfMarked(line);
            }
        }
    }

    private void add(Line line, RowShape shape) {
        rows.add(line);
        shapes.add(shape);
        lengths.add(line.text().stripTrailing().length());
    }

    static boolean isComment(Line line) {
        return line.text().stripLeading().startsWith("#") || Grace.isCommand(line);
    }

    static boolean isWarning(Line line) {
        return WARNING.matcher(line.text()).lookingAt()
                && (line.text().contains(":") || RowShape.of(line).isMostlyWords());
    }

    /** A line that is a row but for a mark at its first number may be one that the solver stresses, or has struck out. */
    private void doubtIfMarked(Line line) {
        Matcher mark = MARK.matcher(line.text());
        if (mark.lookingAt()) {
            Line bare = line.with(mark.replaceFirst("$1 "));
            if (shapes.contains(RowShape.of(bare))) {
                doubtful.add(Doubtful.remark(bare));
            }
        }
    }

    /** A warning or a page header, either of which a solver may print in the middle of a table. */
    private boolean isInterruption(Line line, RowShape shape) {
        String text = line.text();
        if (PAGE_TITLE.matcher(text).matches()) {
            pageStart = line.number();
            return true;
        }
        if (SUBCASE.matcher(text).matches()
                || (pageStart > 0 && text.stripTrailing().equals("0"))) {
            return true;
        }
        if (line.number() < pageStart + PAGE_HEADER_LINES && !shapes.contains(shape)) {
            return shape.numbers() <= shape.words() + 1
                    && !EXPONENT.matcher(text).find();
        }
        return isWarning(line);
    }

    private boolean couldBeRow(RowShape shape) {
        return shape.numbers() > 0 && (labelled || !shape.hasLabel());
    }

    /** As in "12 atoms were lost at step 300". */
    private boolean isRemark(RowShape shape) {
        return shape.isMostlyWords()
                && !(column instanceof Column.Characters)
                && shapes.stream().noneMatch(known -> shape.repeats(known) || shape.words() <= known.words());
    }

    /** Rows need not be equally wide: Nastran gives an element's number only in the first of its rows. */
    private boolean fits(RowShape shape) {
        boolean repeats = shapes.stream().anyMatch(shape::repeats);
        boolean withinWidths = shapes.stream().anyMatch(known -> known.width() <= shape.width())
                && shapes.stream().anyMatch(known -> known.width() >= shape.width());
        return labelled ? repeats && withinWidths : repeats || (withinWidths && !isRemark(shape));
    }

    private boolean isAligned(Line line, RowShape shape) {
        return !labelled
                && !isRemark(shape)
                && lengths.contains(line.text().stripTrailing().length())
                && column.isIn(line);
    }

    /** Behind a blank line, labelled rows may be a summary, and a count that starts again may be another table. */
    private boolean continues(Line line, RowShape shape, boolean gap) {
        return labelled ? !gap : fits(shape) && !(gap && restartsCount(line));
    }

    private boolean restartsCount(Line line) {
        return shapes.size() == 1
                && rows.size() > 1
                && line.firstField().equals(rows.get(0).firstField())
                && !line.firstField().equals(rows.get(1).firstField());
    }
}
