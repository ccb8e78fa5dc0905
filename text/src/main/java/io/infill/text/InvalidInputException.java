package io.infill.text;

/** Something that the user wrote is wrong. The message names the place, the value and the remedy. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_LENGTH = 60;

    private final String field;
    private final int line;

    /**
     * @param field a path such as {@code variables[0].min}; empty for the whole input
     * @param line from 1, or 0 where there is none
     */
    public InvalidInputException(String field, int line, String problem) {
        super(place(field, line) + problem);
        this.field = field;
        this.line = line;
    }

    public InvalidInputException(String field, String problem) {
        this(field, 0, problem);
    }

    public String field() {
        return field;
    }

    public int line() {
        return line;
    }

    /** A user's text in quotes, shortened and on one line. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    private static String place(String field, int line) {
        String where = line > 0 ? "line " + line + (field.isEmpty() ? "" : ", ") + field : field;
        return where.isEmpty() ? "" : where + ": ";
    }
}
