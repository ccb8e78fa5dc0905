package io.infill.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 100;
    private static final int MOST_LISTED = 20;

    private Spelling() {}

    /** A remedy that suggests the nearest known word, if one is near, and lists the others. */
    public static String suggest(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "None is allowed here.";
        }
        String typed = word.substring(0, Math.min(word.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
        String nearest = Collections.min(known, Comparator.comparingInt(other -> distance(typed, other)));
        int distance = distance(typed, nearest);
        boolean near = distance <= Math.max(2, typed.length() / 2) || typed.startsWith(nearest);
        // Unless one slip explains it, a word that begins another is that one cut short.
        Optional<String> meant = known.stream()
                .filter(other -> distance > 1 && other.toLowerCase(Locale.ROOT).startsWith(typed))
                .findFirst()
                .or(() -> near ? Optional.of(nearest) : Optional.empty());
        return meant.map(other -> "Did you mean '" + other + "'? ").orElse("") + "Choose from: " + list(known) + ".";
    }

    /** Whether a word is another but for a slip or two. Names such as x1 and x2 are not. */
    public static boolean resembles(String word, String known) {
        return word.length() <= LONGEST_WORD
                && known.length() > 2
                && !word.replaceAll("\\d", "").equals(known.replaceAll("\\d", ""))
                && distance(word.toLowerCase(Locale.ROOT), known) <= (known.length() > 3 ? 2 : 1);
    }

    /** The words with commas between them, cut short if there are many. */
    public static String list(Collection<String> words) {
        String shown = words.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return words.size() > MOST_LISTED ? shown + " and " + (words.size() - MOST_LISTED) + " more" : shown;
    }

    private static int distance(String typed, String known) {
        String other = known.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= typed.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length(); j++) {
                int replaced = diagonal + (typed.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
