package io.infill.text.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps text from becoming a spreadsheet formula, in a way that can be undone. */
public final class Cells {
    private static final Pattern DANGEROUS = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[-=+@])");

    private Cells() {}

    public static String guard(@Nullable String text) {
        if (text == null) {
            return "";
        }
        return DANGEROUS.matcher(text).lookingAt() ? "'" + text : text;
    }

    public static String unguard(String cell) {
        return cell.startsWith("'") && DANGEROUS.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
