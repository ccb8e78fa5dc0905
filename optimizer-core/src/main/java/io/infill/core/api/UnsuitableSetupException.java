package io.infill.core.api;

/** A method cannot serve a job. The message names the value and the remedy. */
public final class UnsuitableSetupException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String field;

    /** @param field the place in the job file, such as {@code budget} or {@code algorithm.population} */
    public UnsuitableSetupException(String field, String message) {
        super(message);
        this.field = field;
    }

    public String field() {
        return field;
    }
}
