package io.infill.extension.command;

import io.infill.db.DatabaseException;
import io.infill.db.Disks;
import io.infill.db.FolderInUseException;
import io.infill.text.InvalidInputException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.concurrent.CompletionException;

/** Ends a command with one message and an exit status, and no stack trace. */
public final class CommandFailure extends RuntimeException {
    public static final int FAILED = 1;
    public static final int WRONG_INPUT = 2;
    private static final int INTERRUPTED = 130;
    private static final long serialVersionUID = 1L;

    private final int exitStatus;

    private CommandFailure(int exitStatus, String message) {
        super(message);
        this.exitStatus = exitStatus;
    }

    public static CommandFailure wrongInput(String message) {
        return new CommandFailure(WRONG_INPUT, message);
    }

    /** The job or the system failed. */
    public static CommandFailure failed(String message) {
        return new CommandFailure(FAILED, message);
    }

    /** A signal stopped the command; 130 is what shells report for Ctrl-C. */
    public static CommandFailure interrupted(String message) {
        return new CommandFailure(INTERRUPTED, message);
    }

    /** The user's view of anything that a command throws. */
    public static CommandFailure of(Throwable cause) {
        if (cause instanceof CommandFailure failure) {
            return failure;
        }
        if (cause instanceof InvalidInputException || cause instanceof FolderInUseException) {
            return wrongInput(String.valueOf(cause.getMessage()));
        }
        if (cause instanceof DatabaseException) {
            return failed(String.valueOf(cause.getMessage()));
        }
        if (cause instanceof AccessDeniedException denied) {
            return failed(
                    "No permission for " + denied.getFile() + ". Change its permissions or choose another place.");
        }
        if ((cause instanceof UncheckedIOException || cause instanceof CompletionException)
                && cause.getCause() != null) {
            return of(cause.getCause());
        }
        return failed(Disks.problem(cause).orElse(cause + ". Set INFILL_DEBUG=1 for the details."));
    }

    public int exitStatus() {
        return exitStatus;
    }
}
