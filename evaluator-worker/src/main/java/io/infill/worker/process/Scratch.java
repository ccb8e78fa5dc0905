package io.infill.worker.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A fresh private folder, removed with all it holds on closing. */
public record Scratch(Path path) implements AutoCloseable {
    public static Scratch create() throws IOException {
        Watchdog.standBy();
        return new Scratch(Files.createTempDirectory(Watchdog.SCRATCH_PREFIX));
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
        File[] children = file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            remove(child);
        }
        file.delete();
    }
}
