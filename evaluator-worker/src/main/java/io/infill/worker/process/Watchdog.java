package io.infill.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One small shell that outlives this JVM, however it dies, and then ends its children and removes its scratch folders.
 * It also signals process groups, which Java cannot.
 */
final class Watchdog {
    static final String OWNER = UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    static final String SCRATCH_PREFIX = "infill-" + OWNER + "-";

    private static @Nullable Process shell;

    private Watchdog() {}

    /** Starts the shell if need be. It must stand before the things that it is to clear away. */
    static void standBy() {
        tell("");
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
