package io.infill.worker.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running program and all that it starts. Closing ends whatever still runs. */
public final class ProcessTree implements AutoCloseable {
    /** The usual time between asking a program to end and killing it. */
    public static final Duration GRACE = Duration.ofSeconds(1);

    /** Descendants inherit this variable, which gives away those that have left the process group. */
    static final String MARK = "INFILL_PROCESS_TREE";

    private static final Pattern SECRET = Pattern.compile(
            "INFILL_.*(TOKEN|PASSWORD|SECRET|DATABASE).*|PGPASSWORD|POSTGRES_PASSWORD|SPRING_DATASOURCE_.*");
    /** How Java reports death by SIGHUP, SIGINT and SIGTERM. */
    private static final Set<Integer> STOP_SIGNALS = Set.of(129, 130, 143);

    private static final int KILLED = 137;

    private static final Duration POLL = Duration.ofMillis(10);

    private final Process root;
    private final String mark;
    private final Duration grace;

    private ProcessTree(Process root, String mark, Duration grace) {
        this.grace = grace;
        this.root = root;
        this.mark = mark;
    }

    /** A builder whose environment is the worker's without its secrets. */
    public static ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(Programs.inOwnSession(command));
        builder.environment().keySet().removeIf(SECRET.asMatchPredicate());
        return builder;
    }

    public static ProcessTree start(ProcessBuilder builder) throws IOException {
        return start(builder, GRACE);
    }

    public static ProcessTree start(ProcessBuilder builder, Duration grace) throws IOException {
        String mark = Watchdog.newMark();
        builder.environment().put(MARK, mark);
        Process root = builder.start();
        Watchdog.watch(root.pid());
        return new ProcessTree(root, mark, grace);
    }

    /** Whether a user, a scheduler or the kernel ended the program, which says nothing about the design. */
    public static boolean endedFromOutside(int status) {
        return wasAskedToStop(status) || status == KILLED;
    }

    /** The same but for SIGKILL, which is also how the kernel ends a design that needs too much memory. */
    public static boolean wasAskedToStop(int status) {
        return STOP_SIGNALS.contains(status);
    }

    /** Whether this is the status by which shells and setsid say that a program is missing or not executable. */
    public static boolean couldNotStart(int status) {
        return status == 126 || status == 127;
    }

    public Process root() {
        return root;
    }

    /** Writes all of its standard input, which blocks if that is more than a pipe holds and the program does not read. */
    public void feed(byte[] input) {
        try (OutputStream stdin = root.getOutputStream()) {
            stdin.write(input);
        } catch (IOException unread) {
            // A program need not read its input.
        }
    }

    /** Waits for the program itself, not for its children; false if the time ran out. */
    public boolean await(Duration limit) throws InterruptedException {
        return root.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        if (root.isAlive()) {
            terminate();
        }
        Watchdog.end(root.pid());
    }

    /** Ends every member, also detached ones. Asks first, so that a launcher can stop its remote parts. */
    public void terminate() {
        boolean interrupted = Thread.interrupted();
        List<ProcessHandle> asked = members();
        asked.forEach(ProcessHandle::destroy);
        long deadline = System.nanoTime() + grace.toNanos();
        while (asked.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        Stream.concat(asked.stream(), members().stream()).forEach(ProcessHandle::destroyForcibly);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** The names of the programs in it that still run. */
    public List<String> programs() {
        return members().stream()
                .flatMap(member -> member.info().command().stream())
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .distinct()
                .sorted()
                .toList();
    }

    private List<ProcessHandle> members() {
        Stream<ProcessHandle> family =
                root.isAlive() ? Stream.concat(Stream.of(root.toHandle()), root.descendants()) : Stream.empty();
        return Stream.concat(family, ProcessHandle.allProcesses().filter(this::isMarked))
                .distinct()
                .toList();
    }

    private boolean isMarked(ProcessHandle process) {
        try {
            byte[] environment = Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "environ"));
            return new String(environment, ISO_8859_1).contains(MARK + "=" + mark + "\0");
        } catch (IOException e) {
            // It has ended or is another user's, or this system has no /proc.
            return false;
        }
    }
}
