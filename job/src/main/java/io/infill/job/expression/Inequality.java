package io.infill.job.expression;

/** A constraint as it was written. */
public interface Inequality {
    String text();
}
