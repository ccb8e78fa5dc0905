package io.infill.worker.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds programs as a shell would. */
public final class Programs {
    private static final Optional<Path> SETSID = find("setsid");

    private Programs() {}

    /** The executable that a name stands for on the worker's PATH, or that a path names. */
    public static Optional<Path> find(String program) {
        return find(program, System.getenv().getOrDefault("PATH", ""), Path.of(""));
    }

    public static Optional<Path> find(String program, String searchPath, Path directory) {
        Stream<Path> candidates = program.contains("/")
                ? Stream.of(directory.resolve(program))
                : Pattern.compile(File.pathSeparator)
                        .splitAsStream(searchPath)
                        .map(folder -> directory.resolve(folder).resolve(program));
        return candidates
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    /** Makes the command lead a process group of its own, which a terminal's Ctrl-C does not reach. */
    static List<String> inOwnSession(List<String> command) {
        return Stream.concat(SETSID.map(Path::toString).stream(), command.stream())
                .toList();
    }
}
