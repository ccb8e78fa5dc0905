package io.infill.benchmarks.worker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts this checkout's {@code bin/infill}. */
final class Launcher {
    private Launcher() {}

    static Path root() {
        return Path.of(System.getProperty("infill.root", "."));
    }

    static ProcessBuilder infill(String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, root().resolve("bin/infill").toString());
        return new ProcessBuilder(command).inheritIO();
    }
}
