package io.infill.worker.output;

/** A rule does not fit what the solver wrote. The message is a clause that can follow a colon. */
final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotFound(String problem) {
        super(problem);
    }
}
