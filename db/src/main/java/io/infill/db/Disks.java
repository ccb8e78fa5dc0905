package io.infill.db;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tells a full or read-only disk from other causes of a failure. Each answer is a sentence with a remedy. */
public final class Disks {
    /** PostgreSQL writes its log in files of this size. */
    private static final long LEAST_ROOM = 16 << 20;

    private Disks() {}

    /** By the system's words in the failure or its causes. */
    public static Optional<String> problem(Throwable failure) {
        return problem("The disk", failure);
    }

    /** Also by the state of a folder's disk, since the system's words may be translated, or lost with a log. */
    public static Optional<String> problem(Path folder, Throwable failure) {
        return problem(diskOf(folder), failure).or(() -> problem(folder));
    }

    static Optional<String> problem(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        try {
            FileStore disk = Files.getFileStore(existing);
            if (disk.isReadOnly()) {
                return Optional.of(readOnly(diskOf(folder)));
            }
            // Some network file systems report no size at all.
            boolean full = disk.getTotalSpace() > 0 && disk.getUsableSpace() < LEAST_ROOM;
            return full ? Optional.of(full(diskOf(folder))) : Optional.empty();
        } catch (IOException unknown) {
            return Optional.empty();
        }
    }

    private static Optional<String> problem(String disk, Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            // The kernel uses the same words when it is out of shared memory.
            if (message.contains("No space left on device") && !message.contains("shared memory")) {
                return Optional.of(full(disk));
            }
            if (message.matches("(?is).*quota exceeded.*")) {
                return Optional.of(disk + " is full: your quota is used up. Delete files or have the quota raised.");
            }
            if (message.contains("Read-only file system")) {
                return Optional.of(readOnly(disk));
            }
        }
        return Optional.empty();
    }

    private static String diskOf(Path folder) {
        return "The disk of " + folder;
    }

    private static String full(String disk) {
        return disk + " is full. Free at least 100 MB there; the stored results are safe.";
    }

    private static String readOnly(String disk) {
        return disk + " is read-only. Use a disk that you can write to; a results folder can be copied there.";
    }
}
