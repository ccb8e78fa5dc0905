package io.infill.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real process, with what it prints kept in a file. */
public final class Program {
    /** The checkout. Tests run in their module's folder. */
    public static final Path ROOT =
            Path.of(System.getProperty("infill.root", "..")).toAbsolutePath().normalize();

    public static final String INFILL = ROOT.resolve("bin/infill").toString();
    public static final Duration PATIENCE = Duration.ofSeconds(150);

    private final Process process;
    private final Path log;

    Program(Path folder, Map<String, String> environment, List<String> command) {
        try {
            log = Files.createTempFile(folder, "output", ".log");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("INFILL_"));
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().putAll(environment);
            process = builder.start();
            process.getOutputStream().close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Waits until it has printed something, and returns the pattern's last group. */
    public String awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        Lab.until(() -> pattern.matcher(output()).find() || !process.isAlive());
        Matcher found = pattern.matcher(output());
        require(found.find(), "It never printed " + regex);
        return found.group(found.groupCount());
    }

    /** Waits for its end, checks its status and that it printed no stack trace, and returns what it printed. */
    public String exits(int status) {
        Process ended = process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        require(!ended.isAlive(), "It is still running");
        require(ended.exitValue() == status, "It exited with " + ended.exitValue() + ", not " + status);
        require(!output().contains("\tat "), "It printed a stack trace");
        return output();
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise + ":\n" + output());
        }
    }

    public boolean alive() {
        return process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    /** Does nothing once it has ended, as its number may then be another's. */
    public Program signal(String name) {
        if (alive()) {
            kill("-" + name, Long.toString(process.pid()));
        }
        return this;
    }

    /** As the shell's {@code kill}, so a negative target is a process group. */
    public static void kill(String signal, String target) {
        try {
            new ProcessBuilder("sh", "-c", "kill \"$@\"", "sh", signal, target)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM to everything that it has started and then to itself, as from a scheduler that takes a machine back. */
    public Program preempt() {
        process.descendants().forEach(ProcessHandle::destroy);
        process.toHandle().destroy();
        return this;
    }
}
