package io.infill.text.table;

import io.infill.text.InvalidInputException;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds columns by name: as written, or else in another letter case or with a unit in brackets. */
public final class Header {
    public static final int ABSENT = -1;

    private final int line;
    private final List<String> names;
    private final Map<String, List<Integer>> exact = new HashMap<>();
    private final Map<String, List<Integer>> loose = new HashMap<>();

    Header(int line, List<String> names) {
        this.line = line;
        this.names = names;
        for (int column = 0; column < names.size(); column++) {
            exact.computeIfAbsent(names.get(column), name -> new ArrayList<>()).add(column);
            String whole = loosely(names.get(column));
            for (String spelling : new HashSet<>(List.of(whole, loosely(withoutUnit(names.get(column)))))) {
                loose.computeIfAbsent(spelling, name -> new ArrayList<>()).add(column);
            }
        }
    }

    public int line() {
        return line;
    }

    public List<String> names() {
        return names;
    }

    boolean mentions(String name) {
        return loose.containsKey(wanted(name));
    }

    /**
     * The column of a name, or {@link #ABSENT}.
     *
     * @param reserved the job's other names, whose columns are not taken for this one
     */
    public int column(String name, Set<String> reserved) {
        List<Integer> found = exact.get(name);
        if (found == null) {
            found = loose.getOrDefault(wanted(name), List.of()).stream()
                    .filter(column -> !reserved.contains(names.get(column)))
                    .toList();
        }
        if (found.size() > 1) {
            throw new InvalidInputException(
                    "",
                    line,
                    "Columns %s and %s could both be %s. Rename or remove one."
                            .formatted(found.get(0) + 1, found.get(1) + 1, InvalidInputException.quote(name)));
        }
        return found.isEmpty() ? ABSENT : found.get(0);
    }

    public InvalidInputException lacks(String what) {
        String found = names.isEmpty() ? "" : " It has: " + Spelling.list(names) + ".";
        return new InvalidInputException(
                "", line, "The header has no column for " + what + "." + found + " Name the columns as the job does.");
    }

    /** In a name such as v(out) the brackets hold no unit, and v(in) will not do for it. */
    private static String wanted(String name) {
        return loosely(name.contains(" (") || name.contains(" [") ? withoutUnit(name) : name);
    }

    static String withoutUnit(String name) {
        return name.replaceFirst("(?<=\\S) ?[(\\[][^()\\[\\]]*+[)\\]]$", "");
    }

    private static String loosely(String name) {
        return TextFiles.fold(name).replace(' ', '_');
    }
}
