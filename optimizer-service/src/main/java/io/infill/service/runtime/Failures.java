package io.infill.service.runtime;

import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.NestedExceptionUtils;

/** Says what an exception means, and puts it into one line. */
public final class Failures {
    /**
     * The SQLSTATE classes that say nothing about a statement's data: connection, transaction state, sign-in, a missing
     * database, schema, table or right, resources, shutdown and the system.
     */
    private static final Pattern OUTAGE = Pattern.compile("(08|25|28|3D|3F|42|53|57P|58).*");
    /** A deadlock, and the limits on waiting for a lock and for a statement. */
    private static final Pattern WAIT_THAT_RAN_OUT = Pattern.compile("40...|55P03|57014");

    private Failures() {}

    /** Throws the failure again if the database would fail any other row too. */
    public static void throwIfOutage(RuntimeException failure) {
        if (hasState(failure, OUTAGE)) {
            throw failure;
        }
    }

    public static boolean isWaitThatRanOut(RuntimeException failure) {
        return hasState(failure, WAIT_THAT_RAN_OUT);
    }

    private static boolean hasState(Throwable failure, Pattern states) {
        // The pool's own errors have no state, and are about connections.
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && states.matcher(Objects.requireNonNullElse(sql.getSQLState(), "08000"))
                                .matches());
    }

    public static String describe(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure).toString().replaceAll("\\s+", " ");
    }
}
