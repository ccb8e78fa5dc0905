package io.infill.benchmarks.fleet;

import io.infill.benchmarks.process.Launcher;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.shell.CommandFailure;
import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import io.infill.db.PrivateFiles;
import io.infill.job.JobFile;
import io.infill.job.JobSpec;
import io.infill.job.rest.JobView;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;

/** A scratch folder, a PostgreSQL, and the Infill processes started on them. All end when it closes. */
final class Rig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final String token = PrivateFiles.newSecret();
    private final Path folder = Files.createTempDirectory("infill-benchmark");
    private final EmbeddedPostgres postgres =
            EmbeddedPostgres.start(DataFolder.tryLock(folder).orElseThrow());
    private final List<Process> processes = new CopyOnWriteArrayList<>();

    /** The ports of one replica, which outlast its process. */
    record Ports(int rest, int grpc) {
        static Ports free() throws IOException {
            try (ServerSocket rest = new ServerSocket(0);
                    ServerSocket grpc = new ServerSocket(0)) {
                return new Ports(rest.getLocalPort(), grpc.getLocalPort());
            }
        }

        String address() {
            return "127.0.0.1:" + grpc;
        }
    }

    Rig() throws IOException {
        // PostgreSQL does not get a terminal's Ctrl-C.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    Path folder() {
        return folder;
    }

    String token() {
        return token;
    }

    DatabaseAddress database() {
        return postgres.address();
    }

    JdbcClient sql() {
        DriverManagerDataSource source = new DriverManagerDataSource(database().url() + "&currentSchema=infill");
        source.setUsername(database().user());
        source.setPassword(database().password());
        return JdbcClient.create(source);
    }

    double number(String query) {
        return sql().sql(query).query(Double.class).single();
    }

    ServiceClient client(Ports ports) {
        return new ServiceClient("http://127.0.0.1:" + ports.rest(), token, Optional.empty());
    }

    /** Starts a replica in a 512 MB heap, without waiting for it. */
    Process launch(Ports ports, String options) {
        return infill("serve --port " + ports.rest() + " --grpc-port " + ports.grpc() + " --database "
                + database().url() + " " + options);
    }

    Process serve(Ports ports) throws InterruptedException {
        Process service = launch(ports, "");
        until(() -> {
            try {
                client(ports).jobs();
                return true;
            } catch (CommandFailure starting) {
                if (!service.isAlive()) {
                    throw starting;
                }
                return false;
            }
        });
        return service;
    }

    /** Starts bin/infill with arguments that hold no blanks. */
    Process infill(String arguments) {
        ProcessBuilder builder = Launcher.infill(arguments.strip().split(" ", -1))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("processes.log").toFile()));
        builder.environment()
                .putAll(Map.of(
                        "INFILL_TOKEN",
                        token,
                        "INFILL_WORKER_TOKEN",
                        token,
                        "INFILL_JAVA_OPTS",
                        "-Xmx512m",
                        "INFILL_DATABASE_USER",
                        String.valueOf(database().user()),
                        "INFILL_DATABASE_PASSWORD",
                        String.valueOf(database().password())));
        try {
            Process process = builder.start();
            processes.add(process);
            return process;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A job on the test functions' variables and outputs; {@code rest} holds further keys, set off by semicolons. */
    static JobSpec job(String evaluator, int variables, String rest) {
        return JobFile.restore("""
                evaluator: %s
                variables: [{name: x, count: %s, min: 0, max: 1}]
                objectives: [{minimize: f1}, {minimize: f2}]
                """.formatted(evaluator, variables) + rest.replace("; ", "\n"));
    }

    static JobView finish(ServiceClient client, String id) throws InterruptedException {
        while (true) {
            JobView job = client.job(id);
            if (job.endedAt() != null) {
                return job;
            }
            Thread.sleep(500);
        }
    }

    static void until(BooleanSupplier condition) throws InterruptedException {
        long giveUp = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - giveUp > 0) {
                throw CommandFailure.failed("The measurement is stuck.");
            }
            Thread.sleep(50);
        }
    }

    static void signal(long pid, String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    @Override
    public synchronized void close() {
        if (Files.exists(folder)) {
            processes.forEach(process -> process.destroyForcibly().onExit().join());
            postgres.close();
            FileSystemUtils.deleteRecursively(folder.toFile());
        }
    }
}
