package io.infill.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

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

/** A real bin/infill process, with what it prints kept in a file. */
public final class Program {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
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
            builder.environment().put("INFILL_JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");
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
        assertThat(found.find()).as("%s in%n%s", regex, output()).isTrue();
        return found.group(found.groupCount());
    }

    /** Waits for its end, checks its status and that it printed no stack trace, and returns what it printed. */
    public String exits(int status) {
        Process ended = process.onExit()
                .completeOnTimeout(null, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        assertThat(ended).as("still running:%n%s", output()).isNotNull();
        assertThat(ended.exitValue()).as(output()).isEqualTo(status);
        assertThat(output()).doesNotContain("\tat ");
        return output();
    }

    public boolean alive() {
        return process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    public Program signal(String name) {
        kill("-" + name, Long.toString(process.pid()));
        return this;
    }

    static void kill(String signal, String target) {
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
}
