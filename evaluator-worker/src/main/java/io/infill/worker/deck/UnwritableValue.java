package io.infill.worker.deck;

/** One design has a value that its place in a template cannot hold. Other designs of the job may do. */
public final class UnwritableValue extends Exception {
    private static final long serialVersionUID = 1;

    UnwritableValue(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
