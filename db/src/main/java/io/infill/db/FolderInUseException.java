package io.infill.db;

/** An Infill on another host has the folder, or had it and may still be alive. */
public final class FolderInUseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FolderInUseException(String message) {
        super(message);
    }
}
