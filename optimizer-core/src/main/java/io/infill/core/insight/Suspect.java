package io.infill.core.insight;

/**
 * A successful result whose value lies so far from all others that the user should look at it.
 *
 * @param column the index among the objectives and then the constraints
 */
public record Suspect(int number, int column, Kind kind) {
    public enum Kind {
        /** It looks like a simulator's code for failure, and the models take it for one. */
        FAILURE_CODE,
        /** It is too good to be likely. */
        TOO_GOOD
    }
}
