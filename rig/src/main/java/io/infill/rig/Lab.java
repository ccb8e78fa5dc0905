package io.infill.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/** A scratch folder with a simulator, a PostgreSQL and the processes started in it, all of which end with it. */
public final class Lab implements AutoCloseable {
    public static final String TOKEN = "lab-token";

    /**
     * A simulator over x1 and x2. It notes its process in started.log, waits while the file 'hold' exists, and notes
     * its design in finished.log. Like Open MPI's mpirun, it answers SIGTERM by exiting with 1.
     */
    private static final String SIMULATOR = """
            #!/bin/sh
            trap 'exit 1' TERM
            read -r design
            echo $$ >> started.log
            while [ -e hold ]; do sleep 0.05; done
            echo "$design" >> finished.log
            exec awk -v design="$design" 'BEGIN {
              gsub(/[{}" ]/, "", design); split(design, word, /[:,]/)
              printf "f1 = %.17g\\nf2 = %.17g\\n", word[2], (1 - word[2]) ^ 2 + word[4] }'
            """;

    private static final Duration POLL = Duration.ofMillis(50);
    // Below the ports that the system gives to connections, and apart for each JVM.
    private static final int FIRST_PORT = 10_000;
    private static final int PORTS = 20_000;
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger((int) (ProcessHandle.current().pid() % 200 * 100));

    static {
        // With the class archive, the many starts take half the time.
        Path built = Program.ROOT.resolve("cli/target");
        try (FileChannel turn =
                FileChannel.open(built.resolve("tune.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (built.resolve("infill.jsa").toFile().lastModified()
                    < built.resolve("infill.jar").toFile().lastModified()) {
                new Program(
                                built,
                                Map.of(),
                                List.of(Program.ROOT.resolve("bin/tune").toString()))
                        .exits(0);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private final Path folder;
    private final boolean measuring;
    private final List<Program> programs = new CopyOnWriteArrayList<>();
    private @Nullable LabDatabase database;

    /** For a test, whose processes live too briefly to gain from the JVM's second compiler. */
    public Lab(Path folder) {
        this(folder, false);
    }

    private Lab(Path folder, boolean measuring) {
        this.folder = folder;
        this.measuring = measuring;
        write("simulate", SIMULATOR).toFile().setExecutable(true);
    }

    /** In a folder of its own, with processes that run as a user's would, in a heap of 512 MB. */
    public static Lab forMeasuring() throws IOException {
        Lab lab = new Lab(Files.createTempDirectory("infill-benchmark"), true);
        Runtime.getRuntime().addShutdownHook(new Thread(lab::close));
        return lab;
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
        until(Program.PATIENCE, condition);
    }

    public static void until(Duration patience, Callable<Boolean> condition) {
        if (!within(patience, condition)) {
            throw new AssertionError("Still waiting after " + patience.toSeconds() + " s");
        }
    }

    private static boolean within(Duration patience, Callable<Boolean> condition) {
        long giveUp = System.nanoTime() + patience.toNanos();
        try {
            while (!condition.call()) {
                if (System.nanoTime() - giveUp > 0) {
                    return false;
                }
                LockSupport.parkNanos(POLL.toNanos());
            }
            return true;
        } catch (RuntimeException failure) {
            throw failure;
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Starts on first use. */
    public synchronized LabDatabase database() {
        if (database == null) {
            database = new LabDatabase(this);
        }
        return database;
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
        command.add(Program.INFILL);
        command.addAll(List.of(arguments.strip().split(" ", -1)));
        return start(environment, command);
    }

    public synchronized Program start(Map<String, String> environment, List<String> command) {
        if (measuring && !Files.exists(folder)) {
            throw new IllegalStateException("The lab has been closed, as by Ctrl-C");
        }
        Map<String, String> whole = new HashMap<>(environment);
        whole.putIfAbsent("INFILL_JAVA_OPTS", measuring ? "-Xmx512m" : "-Xmx512m -XX:TieredStopAtLevel=1");
        Program program = new Program(folder, whole, command);
        programs.add(program);
        return program;
    }

    /** Runs another program to its successful end. */
    public String run(String command) {
        return start(Map.of(), List.of(command.split(" ", -1))).exits(0);
    }

    /** A port that stays free while the process that uses it is started again. */
    public static int freePort() {
        for (int tries = 0; tries < PORTS; tries++) {
            int port = FIRST_PORT + NEXT_PORT.getAndIncrement() % PORTS;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // The next may be free.
            }
        }
        throw new IllegalStateException("No port is free");
    }

    @Override
    public synchronized void close() {
        hold(false);
        List<Program> living = programs.stream().filter(Program::alive).toList();
        // Asked first, so that a service takes its database down with it.
        living.forEach(program -> program.signal("CONT").signal("TERM"));
        if (!within(Duration.ofSeconds(20), () -> living.stream().noneMatch(Program::alive))) {
            living.forEach(Program::kill);
        }
        if (database != null) {
            database.close();
            database = null;
        }
        if (measuring) {
            FileSystemUtils.deleteRecursively(folder.toFile());
        }
    }
}
