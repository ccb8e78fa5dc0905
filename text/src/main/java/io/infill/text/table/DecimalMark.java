package io.infill.text.table;

import static io.infill.text.InvalidInputException.quote;

import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out from a table's own numbers whether it writes 0.5 or 0,5, and refuses what could be read both ways. */
public final class DecimalMark {
    private static final Pattern EITHER = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?");

    private record Sighting(int line, String cell) {}

    private final Map<Character, Sighting> certain = new HashMap<>();
    private final Map<Character, Sighting> doubtful = new HashMap<>();
    private char mark = '.';

    public void observe(int line, String cell) {
        if (EITHER.matcher(cell).matches()) {
            doubtful.putIfAbsent(cell.indexOf(',') < 0 ? '.' : ',', new Sighting(line, cell));
            return;
        }
        for (char candidate : new char[] {'.', ','}) {
            if (cell.indexOf(candidate) >= 0
                    && !certain.containsKey(candidate)
                    && Numbers.parse(plain(cell, candidate)).isPresent()
                    && cell.indexOf(candidate) == cell.lastIndexOf(candidate)) {
                certain.put(candidate, new Sighting(line, cell));
            }
        }
    }

    /** Call after every number that matters has been observed. */
    public void decide(char delimiter) {
        Sighting point = certain.get('.');
        Sighting comma = certain.get(',');
        if (point != null && comma != null) {
            Sighting later = point.line() > comma.line() ? point : comma;
            throw new InvalidInputException(
                    "",
                    later.line(),
                    "%s (line %s) has a decimal comma and %s (line %s) a decimal point. Use one mark throughout."
                            .formatted(quote(comma.cell()), comma.line(), quote(point.cell()), point.line()));
        }
        mark = comma != null || (point == null && delimiter == ';') ? ',' : '.';
        Sighting unclear = doubtful.get(mark == '.' ? ',' : '.');
        if (unclear != null) {
            throw new InvalidInputException(
                    "",
                    unclear.line(),
                    quote(unclear.cell())
                            + " is ambiguous: its mark may set off decimals or thousands. Save numbers without thousands marks, and with one decimal mark throughout.");
        }
    }

    /** Whether a cell that was not observed could be read in two ways. */
    boolean isAmbiguous(String cell) {
        return EITHER.matcher(cell).matches() && cell.indexOf(mark) < 0;
    }

    /** The cell with a decimal point and no grouping, if it is a number. */
    public String normalise(String cell) {
        return plain(cell, mark);
    }

    private static String plain(String cell, char decimal) {
        Matcher grouped = GROUPED.matcher(cell);
        String digits =
                grouped.matches() && grouped.group(1).charAt(0) != decimal ? cell.replace(grouped.group(1), "") : cell;
        if (decimal == '.') {
            return digits;
        }
        // A point that is left is no part of a number here, and must not pass for a decimal one.
        return digits.replace('.', '?').replace(',', '.');
    }
}
