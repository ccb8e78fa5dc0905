package io.infill.benchmarks.process;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts this checkout's {@code bin/infill}. */
public final class Launcher {
    private Launcher() {}

    public static Path root() {
        return Path.of(System.getProperty("infill.root", "."));
    }

    public static ProcessBuilder infill(String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, root().resolve("bin/infill").toString());
        return new ProcessBuilder(command).inheritIO();
    }
}
