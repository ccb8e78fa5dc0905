package io.infill.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder that is found again after it has been renamed. Without {@code /proc}, only within its parent. */
public final class MovableFolder implements AutoCloseable {
    private final FileChannel open;
    private final String key;
    private Path path;

    public MovableFolder(Path path) throws IOException {
        this.path = path;
        key = key(path);
        // Linux keeps the path of an open file up to date.
        open = FileChannel.open(path);
    }

    /** Where it is now, or where it last was if it cannot be found. */
    public synchronized Path path() {
        if (!isAt(path)) {
            path = findIn(Path.of("/proc/self/fd"))
                    .or(() -> findIn(
                            Objects.requireNonNullElse(path.toAbsolutePath().getParent(), path)))
                    .orElse(path);
        }
        return path;
    }

    @Override
    public void close() throws IOException {
        open.close();
    }

    /** The device and the inode. */
    static String key(Path path) throws IOException {
        return String.valueOf(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    private boolean isAt(Path place) {
        try {
            return key(place).equals(key);
        } catch (IOException nothingThere) {
            return false;
        }
    }

    private Optional<Path> findIn(Path parent) {
        try (Stream<Path> entries = Files.list(parent)) {
            Optional<Path> found = entries.filter(this::isAt).findFirst();
            return found.isPresent() ? Optional.of(found.get().toRealPath()) : found;
        } catch (IOException | UncheckedIOException gone) {
            return Optional.empty();
        }
    }
}
