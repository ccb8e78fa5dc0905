package io.infill.core.surrogate.gp;

/** What a predicted deviation includes. */
public enum Variance {
    /** What will still be unknown of the value, without noise, once the pending points are known. */
    GIVEN_PENDING,
    /** The part of that which one more evaluation would remove; with noise, it is not all. */
    RESOLVABLE,
    /** What the samples leave unknown of the value, without noise. */
    OF_VALUE,
    /** The same, and the noise. */
    OF_EVALUATION
}
