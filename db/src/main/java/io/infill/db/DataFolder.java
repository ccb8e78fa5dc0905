package io.infill.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The {@code database} folder inside a user's folder, held by one process at a time. */
public final class DataFolder implements AutoCloseable {
    // Closing any channel on a file drops the whole process's lock on it, so this process never opens a second one.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Creates and locks the folder. Empty if another Infill holds it. */
    public static Optional<DataFolder> tryLock(Path userFolder) throws IOException {
        Path path = PrivateFiles.folder(in(userFolder)).toRealPath();
        if (!HELD.add(path)) {
            return Optional.empty();
        }
        boolean locked = false;
        try {
            FileChannel channel =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            if (!locked) {
                channel.close();
            }
            return locked ? Optional.of(new DataFolder(path, channel)) : Optional.empty();
        } finally {
            if (!locked) {
                HELD.remove(path);
            }
        }
    }

    public static Path in(Path userFolder) {
        return userFolder.resolve("database");
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            HELD.remove(path);
        }
    }
}
