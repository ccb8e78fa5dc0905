package io.infill.cli.system;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** A scratch folder and the processes started in it, all of which end with it. */
public final class Lab implements AutoCloseable {
    public static final String TOKEN = "lab-token";

    /**
     * A simulator over x1 and x2. It notes its process in started.log, waits while the file 'hold' exists, and notes
     * its design in finished.log.
     */
    private static final String SIMULATOR = """
            #!/bin/sh
            design=$(cat)
            echo $$ >> started.log
            while [ -e hold ]; do sleep 0.05; done
            echo "$design" >> finished.log
            echo "$design" | tr -d '{}" ' | awk -F '[:,]' '{ printf "f1 = %.17g\\nf2 = %.17g\\n", $2, (1 - $2) ^ 2 + $4 }'
            """;

    static {
        // With the class archive, the many starts in these tests take half the time.
        File archive = Program.ROOT.resolve("cli/target/infill.jsa").toFile();
        if (archive.lastModified()
                < Program.ROOT.resolve("cli/target/infill.jar").toFile().lastModified()) {
            new Program(
                            Program.ROOT.resolve("cli/target"),
                            Map.of(),
                            List.of(Program.ROOT.resolve("bin/tune").toString()))
                    .exits(0);
        }
    }

    private final Path folder;
    private final List<Program> programs = new CopyOnWriteArrayList<>();

    public Lab(Path folder) {
        this.folder = folder;
        write("simulate", SIMULATOR).toFile().setExecutable(true);
    }

    /** A job for the simulator, whose designs depend on every earlier result. */
    public static String job(String evaluator, int budget) {
        return """
                evaluator: %s
                variables: [{name: x, count: 2, min: 0, max: 1}]
                objectives: [{name: f1, minimize: f1}, {name: f2, minimize: f2}]
                algorithm: {name: nsga2, population: 8}
                budget: %s
                batch: 4
                seed: 1
                """.formatted(evaluator, budget);
    }

    public static void until(Callable<Boolean> condition) {
        await().atMost(Program.PATIENCE).pollInterval(Duration.ofMillis(50)).until(condition);
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(file(name), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public List<String> lines(String name) {
        try {
            return Files.exists(file(name)) ? Files.readAllLines(file(name)) : List.of();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Keeps simulations from finishing, or lets them. */
    public void hold(boolean held) {
        if (held) {
            write("hold", "");
        } else {
            file("hold").toFile().delete();
        }
    }

    public List<ProcessHandle> livingSimulators() {
        return lines("started.log").stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(process -> process.info().commandLine().orElse("").contains("simulate"))
                .toList();
    }

    /** Starts bin/infill with arguments that hold no blanks. */
    public Program infill(String arguments) {
        return infill(List.of(), Map.of("INFILL_TOKEN", TOKEN), arguments);
    }

    public Program infill(List<String> wrapper, Map<String, String> environment, String arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Program.ROOT.resolve("bin/infill").toString());
        command.addAll(List.of(arguments.split(" ")));
        return start(environment, command);
    }

    public Program start(Map<String, String> environment, List<String> command) {
        Program program = new Program(folder, environment, command);
        programs.add(program);
        return program;
    }

    /** Runs another program to its successful end. */
    public String run(String command) {
        return start(Map.of(), List.of(command.split(" "))).exits(0);
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        hold(false);
        List<Program> living = programs.stream().filter(Program::alive).toList();
        // Asked first, so that a service takes its database down with it.
        living.forEach(program -> program.signal("CONT").signal("TERM"));
        long giveUp = System.nanoTime() + Duration.ofSeconds(20).toNanos();
        until(() -> living.stream().noneMatch(Program::alive) || System.nanoTime() > giveUp);
        living.forEach(Program::kill);
    }
}
