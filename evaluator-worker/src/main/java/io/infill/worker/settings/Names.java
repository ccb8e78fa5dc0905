package io.infill.worker.settings;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Helps with a misspelt name. */
public final class Names {
    private static final int LONGEST_COMPARED = 100;

    private Names() {}

    /** A sentence or two: the nearest known name if one is near, and all that are known. */
    public static String advice(String wrong, Collection<String> known) {
        if (known.isEmpty()) {
            return "Remove it.";
        }
        String list = "Known: " + String.join(", ", known) + ".";
        return known.stream()
                .min(Comparator.comparingInt(name -> distance(wrong, name)))
                .filter(name -> distance(wrong, name) <= Math.max(1, (name.length() + 1) / 3))
                .or(() -> known.stream()
                        .filter(name -> simple(name).startsWith(simple(wrong)))
                        .findFirst())
                .map(name -> "Did you mean '" + name + "'? " + list)
                .orElse(list);
    }

    private static String simple(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }

    /** Levenshtein's edit distance, ignoring case. */
    private static int distance(String first, String second) {
        String a = simple(first);
        String b = simple(second);
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
