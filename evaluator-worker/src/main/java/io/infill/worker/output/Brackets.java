package io.infill.worker.output;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Numbers in brackets, as in OpenFOAM's {@code ((10.5 200 0) (0.5 0.1 0))}. */
final class Brackets {
    private static final Pattern OPENING = Pattern.compile("^[(\\[]++");
    private static final Pattern CLOSING = Pattern.compile("[)\\]]++$");
    private static final Pattern BRACKETS = Pattern.compile("[()\\[\\]]++");
    private static final Pattern NAMES = Pattern.compile("(?<!\\S)\\(++([^()\\s]++(?: ++[^()\\s]++)++)\\)++");

    private Brackets() {}

    /** The same number of fields, without the brackets that touch a run of two or more numbers. */
    static List<String> unwrap(List<String> fields) {
        List<String> bare = new ArrayList<>(fields);
        int start = -1;
        for (int i = 0; i < fields.size(); i++) {
            String field = fields.get(i);
            if (!isBracket(field) && !Line.isNumeric(strip(field))) {
                start = -1;
            } else if (OPENING.matcher(field).find()) {
                start = CLOSING.matcher(field).find() ? -1 : i;
            } else if (start >= 0 && CLOSING.matcher(field).find()) {
                for (int end : new int[] {start, i}) {
                    bare.set(end, isBracket(fields.get(end)) ? fields.get(end) : strip(fields.get(end)));
                }
                start = -1;
            }
        }
        return bare;
    }

    /** A header such as {@code (total_x total_y total_z)}, as names with only blanks between them. */
    static String unwrapNames(String header) {
        return NAMES.matcher(header).replaceAll(" $1 ").replace('\t', ' ');
    }

    static String strip(String field) {
        return CLOSING.matcher(OPENING.matcher(field).replaceFirst("")).replaceFirst("");
    }

    static boolean isBracket(String field) {
        return BRACKETS.matcher(field).matches();
    }
}
