package io.infill.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The {@code database} folder of a user's folder, held by one process at a time on all the hosts that share it. */
public final class DataFolder implements AutoCloseable {
    static final String NAME = "database";
    static final String LOCK = "lock";

    // Closing any channel on a file drops the whole process's lock on it, so this process never opens a second one.
    private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

    private final MovableFolder folder;
    private final FileChannel lock;
    private final HostClaim claim;
    private final Thread atExit = new Thread(this::close, "folder-release");
    private volatile boolean lost;
    private boolean closed;

    private DataFolder(Path path, FileChannel lock) throws IOException {
        this.lock = lock;
        claim = HostClaim.take(path);
        folder = new MovableFolder(path);
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    /**
     * Creates and locks the folder. Empty if another Infill on this host holds it.
     *
     * @throws FolderInUseException if another host has it
     */
    public static Optional<DataFolder> tryLock(Path userFolder) throws IOException {
        Path path = PrivateFiles.databaseFolder(in(userFolder)).toRealPath();
        String key = MovableFolder.key(path);
        if (!HELD.add(key)) {
            return Optional.empty();
        }
        Optional<DataFolder> held = Optional.empty();
        try {
            held = tryLockAt(path);
        } finally {
            if (held.isEmpty()) {
                HELD.remove(key);
            }
        }
        if (held.isPresent() && Files.isRegularFile(userFolder.resolve(NAME))) {
            DatabaseLink.confirm(userFolder, path);
        }
        return held;
    }

    private static Optional<DataFolder> tryLockAt(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (isFree(channel, path)) {
                return Optional.of(new DataFolder(path, channel));
            }
            Host here = Host.here();
            if (HostClaim.in(path)
                    .filter(holder -> !holder.id().isEmpty() && !here.reaches(holder.host()))
                    .isPresent()) {
                throw HostClaim.inUse(path);
            }
        } catch (IOException | RuntimeException failure) {
            channel.close();
            throw failure;
        }
        channel.close();
        return Optional.empty();
    }

    private static boolean isFree(FileChannel channel, Path path) {
        try {
            return channel.tryLock() != null;
        } catch (IOException unsupported) {
            throw PrivateFiles.unsuitable(path, "cannot lock files (" + unsupported.getMessage() + ")");
        }
    }

    /** Whether a user's folder has a database, in it or elsewhere. */
    public static boolean isIn(Path userFolder) {
        return Files.exists(userFolder.resolve(NAME));
    }

    public static Path in(Path userFolder) {
        Path inside = userFolder.resolve(NAME);
        return Files.isRegularFile(inside) ? DatabaseLink.follow(userFolder) : inside;
    }

    /** Where it is now, as it may be renamed while it is held. */
    public Path path() {
        return folder.path();
    }

    public boolean isLost() {
        return lost;
    }

    /** For a command that runs for long, to end on. */
    public void requireHeld() {
        if (lost) {
            throw new DatabaseException(
                    Files.exists(path().resolve(HostClaim.FILE))
                            ? "Another Infill has taken over " + path() + ", so this one has stopped."
                            : path() + " has been deleted or moved to another disk, so Infill has stopped.");
        }
    }

    /** Renews the claim on the folder, and says whether it still holds. */
    synchronized boolean renew() throws IOException {
        Path place = path();
        // A folder that was renamed just now gets its turn at the next renewal.
        lost = lost || (!claim.renew(place) && place.equals(path()));
        return !lost;
    }

    /** For a server, which must stop first when the JVM exits. */
    void leaveOpenAtExit() {
        if (!forgetExit()) {
            throw new DatabaseException("Stopped before the database had started.");
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (lock;
                folder) {
            // A server that a killed Infill has left running still needs the claim.
            if (new Cluster(path()).server().isEmpty()) {
                claim.release(path());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            HELD.remove(claim.folderKey());
            forgetExit();
        }
    }

    /** False if the JVM is exiting already. */
    private boolean forgetExit() {
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }
}
