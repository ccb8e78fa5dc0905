package io.infill.service.runtime;

/** A well-formed request that cannot be granted. The message says why and what to do. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Why {
        NOT_FOUND,
        WRONG_STATE,
        KEY_REUSED,
        CHANGED_MEANWHILE
    }

    private final Why why;

    public RefusedException(Why why, String message) {
        super(message);
        this.why = why;
    }

    public Why why() {
        return why;
    }
}
