package io.infill.worker.process;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** A fresh private folder, removed with all it holds on closing. */
public record Scratch(Path path) implements AutoCloseable {
    private static final int PROBE_BYTES = 256 << 10;

    public static Scratch create() throws IOException {
        return new Scratch(Watchdog.newFolder());
    }

    /** Whether a folder's disk takes nothing more. Writing decides, since a disk keeps some room for root. */
    public static boolean isFull(Path folder) {
        File probe = folder.resolve(".infill-probe").toFile();
        if (folder.toFile().getUsableSpace() > 2 * PROBE_BYTES
                || !folder.toFile().canWrite()) {
            return false;
        }
        try {
            Files.write(probe.toPath(), new byte[PROBE_BYTES]);
            return false;
        } catch (IOException e) {
            return true;
        } finally {
            probe.delete();
        }
    }

    /** Adds a file for whoever looks into the folder later, unless it is empty or the name is taken. */
    public static void leave(Path folder, String name, byte[] content) {
        try {
            if (content.length > 0) {
                Files.write(folder.resolve(name), content, StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException e) {
            // The simulator's own file comes first, and the result counts in any case.
        }
    }

    /** The target appears whole or not at all, also on another disk. */
    public void moveTo(Path target) throws IOException {
        try {
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException otherDisk) {
            try (Scratch copy = new Scratch(target.resolveSibling("." + target.getFileName() + ".part"));
                    Stream<Path> tree = Files.walk(path)) {
                remove(copy.path.toFile());
                for (Path source : tree.toList()) {
                    Path copied = copy.path.resolve(path.relativize(source));
                    if (Files.isDirectory(source, LinkOption.NOFOLLOW_LINKS)) {
                        Files.createDirectories(copied);
                    } else {
                        Files.copy(source, copied, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
                    }
                }
                Files.move(copy.path, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (UncheckedIOException e) {
                throw new IOException(e);
            }
        }
    }

    @Override
    public void close() {
        remove(path.toFile());
    }

    /** Removes what it can: a file that stays must not cost a finished simulation. Links are not followed. */
    private static void remove(File file) {
        if (file.delete() || !Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        file.setWritable(true);
        file.setReadable(true);
        file.setExecutable(true);
        File[] children = file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            remove(child);
        }
        file.delete();
    }
}
