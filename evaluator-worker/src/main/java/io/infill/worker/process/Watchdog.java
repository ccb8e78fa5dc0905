package io.infill.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One small shell that outlives this JVM, however it dies, and then ends its children and removes its scratch folders.
 * It also signals process groups, which Java cannot.
 */
final class Watchdog {
    private static final AtomicLong MARKS = new AtomicLong();
    private static final String OWNER =
            UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    private static final String SCRATCH_PREFIX = "infill-" + OWNER + "-";

    private static @Nullable Process shell;

    private Watchdog() {}

    /** A mark for the environment of one process and its descendants. The shell is ready for them on return. */
    static String newMark() {
        tell("");
        return OWNER + "-" + MARKS.incrementAndGet();
    }

    /** A fresh folder that the shell will remove if nobody else does. */
    static Path newFolder() throws IOException {
        tell("");
        return Files.createTempDirectory(SCRATCH_PREFIX);
    }

    static void watch(long group) {
        tell("watch " + group);
    }

    /** Kills what is left of the group, and forgets it. */
    static void end(long group) {
        tell("end " + group);
    }

    private static synchronized void tell(String line) {
        try {
            if (shell == null || !shell.isAlive()) {
                shell = start();
            }
            shell.getOutputStream().write((line + "\n").getBytes(UTF_8));
            shell.getOutputStream().flush();
        } catch (IOException e) {
            // Without a shell, time limits and cancels still end the descendants that Java can see.
            shell = null;
        }
    }

    private static Process start() throws IOException {
        try (InputStream script = Objects.requireNonNull(Watchdog.class.getResourceAsStream("watchdog.sh"))) {
            ProcessBuilder builder = new ProcessBuilder(Programs.inOwnSession(List.of(
                    "/bin/sh",
                    "-c",
                    new String(script.readAllBytes(), UTF_8),
                    "infill-watchdog",
                    ProcessTree.MARK + "=" + OWNER,
                    Path.of(System.getProperty("java.io.tmpdir"), SCRATCH_PREFIX)
                            .toAbsolutePath()
                            .toString())));
            builder.environment().keySet().retainAll(List.of("PATH"));
            return builder.redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        }
    }
}
