package io.infill.airfoil.geometry;

import io.infill.text.Numbers;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells what one line of a coordinate file is. */
final class CoordinateLines {
    private static final int LONGEST = 300;
    private static final Pattern COMMENT = Pattern.compile("[#!].*");
    private static final Pattern DECORATION = Pattern.compile("[()\"\\u200B]");
    private static final Pattern DECIMAL_COMMAS = Pattern.compile(
            "[-+\\u2212]?\\d++(,\\d++)?([eEdD][-+]?\\d+)?([\\s;]++[-+\\u2212]?\\d++(,\\d++)?([eEdD][-+]?\\d+)?){1,2}[\\s;]*+");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");
    /** Fixed columns leave no blank before a minus sign. */
    private static final Pattern RUN_TOGETHER = Pattern.compile("(?<=\\d)-(?=\\d*\\.)");
    /** Printed tables put dots or dashes where they give no value. */
    private static final Pattern NO_VALUE = Pattern.compile("\\.{2,}|-{2,}");

    private static final Pattern REMARK = Pattern.compile("\\D*+|\\P{N}*\\p{L}.*");

    private CoordinateLines() {}

    static List<String> fields(String line) {
        String text = Normalizer.normalize(line.substring(0, Math.min(line.length(), LONGEST)), Normalizer.Form.NFKC);
        text = DECORATION
                .matcher(COMMENT.matcher(text).replaceFirst(""))
                .replaceAll(" ")
                .strip();
        if (DECIMAL_COMMAS.matcher(text).matches()) {
            text = text.replace(',', '.');
        }
        return SEPARATOR
                .splitAsStream(RUN_TOGETHER.matcher(text).replaceAll(" -"))
                .filter(field -> !field.isEmpty())
                .toList();
    }

    /** Two finite numbers, or three of which the last is zero, as drawing programs write them. Words may follow. */
    static Optional<Point> point(List<String> line) {
        List<String> fields = withoutRemark(line);
        boolean flat = fields.size() == 3 && number(fields.get(2)) == 0;
        if (fields.size() != 2 && !flat) {
            return Optional.empty();
        }
        return Optional.of(new Point(number(fields.get(0)), number(fields.get(1))))
                .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()));
    }

    /** A remark starts with a letter, or is a sign before one, as in "<- nose". */
    private static List<String> withoutRemark(List<String> fields) {
        for (int end = 2; end < Math.min(4, fields.size()); end++) {
            if (REMARK.matcher(fields.get(end)).matches()
                    && Numbers.parsePrinted(fields.get(end)).isEmpty()
                    // A title may start with two numbers too, as in "64 212 modified".
                    && fields.subList(0, 2).stream()
                            .anyMatch(field -> field.contains(".") || Math.abs(number(field)) <= 1)) {
                return fields.subList(0, end);
            }
        }
        return fields;
    }

    /** Blank, a comment, a gap in a table, or words such as "lower surface". */
    static boolean holdsNoData(List<String> fields) {
        boolean gap = fields.size() == 2 && NO_VALUE.matcher(fields.get(1)).matches();
        return gap
                || fields.stream()
                        .allMatch(field -> field.chars().noneMatch(Character::isDigit)
                                && Numbers.parsePrinted(field).isEmpty());
    }

    /** Tables put brackets round a trailing edge's value, and spreadsheets round every negative one. */
    static boolean hasBrackets(String line) {
        return COMMENT.matcher(line).replaceFirst("").contains("(");
    }

    /** Whether it holds a number in the place of x or y, and little else. */
    static boolean resemblesPoint(List<String> fields) {
        return fields.size() <= 3
                && !holdsNoData(fields)
                && fields.stream().anyMatch(field -> Math.abs(number(field)) <= 100);
    }

    private static double number(String field) {
        return Numbers.parsePrinted(field).orElse(Double.NaN);
    }
}
