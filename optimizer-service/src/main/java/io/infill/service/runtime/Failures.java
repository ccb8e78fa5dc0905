package io.infill.service.runtime;

import org.springframework.core.NestedExceptionUtils;

/** Puts an exception into one line. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure).toString().replaceAll("\\s+", " ");
    }
}
