package io.infill.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A PostgreSQL server of Infill's own: durable, on loopback only, behind a password, and restarted if it dies. */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String USER = "infill";
    private static final int WATCH_SECONDS = 2;
    private static final String SETTINGS = "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=on"
            + " -c synchronous_commit=on -c full_page_writes=on -c shared_buffers=64MB -c max_connections=20"
            + " -c autovacuum_naptime=5s -c log_checkpoints=off -c max_wal_size=256MB -c min_wal_size=32MB";

    private final DataFolder folder;
    private final PostgresBinaries binaries;
    private final Path cluster;
    private final String password;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "postgres-watch");
        thread.setDaemon(true);
        return thread;
    });
    private int port;
    private boolean closed;

    private EmbeddedPostgres(DataFolder folder) throws IOException {
        this.folder = folder;
        binaries = PostgresBinaries.unpack(folder.path());
        cluster = folder.path().resolve("cluster");
        password = PrivateFiles.secret(folder.path().resolve("password"));
    }

    /** Starts the server of a folder, creating it on first use. Closing the server releases the folder. */
    public static EmbeddedPostgres start(DataFolder folder) {
        try {
            EmbeddedPostgres server = new EmbeddedPostgres(folder);
            server.boot();
            return server;
        } catch (IOException failure) {
            folder.close();
            throw new DatabaseException(
                    "Cannot start the database in %s; see postgres.log there. %s"
                            .formatted(folder.path(), failure.getMessage()),
                    failure);
        }
    }

    /** The address of the server that another process runs in a user's folder. */
    public static DatabaseAddress runningIn(Path userFolder) throws IOException {
        Path folder = DataFolder.in(userFolder);
        return address(
                Integer.parseInt(Files.readString(folder.resolve("port")).strip()),
                Files.readString(folder.resolve("password")).strip());
    }

    public synchronized DatabaseAddress address() {
        return address(port, password);
    }

    private static DatabaseAddress address(int port, String password) {
        return new DatabaseAddress("jdbc:postgresql://127.0.0.1:" + port + "/postgres?sslmode=disable", USER, password);
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        watch.shutdown();
        try (folder) {
            stop();
        } catch (IOException failure) {
            LOG.warn("PostgreSQL did not stop cleanly; the next start recovers it: {}", failure.getMessage());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The watch reports its own failures.
    private synchronized void boot() throws IOException {
        if (!Files.isDirectory(cluster)) {
            create();
        }
        PrivateFiles.folder(cluster);
        // A killed Infill leaves its server running.
        stop();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        launch();
        // For commands that leave Ctrl-C, SIGTERM and SIGHUP to the JVM.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "postgres-stop"));
        PrivateFiles.write(folder.path().resolve("port"), port + "\n");
        watch.scheduleWithFixedDelay(this::revive, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
    }

    /** Builds the cluster beside its place, so that an interrupted first start leaves nothing half made. */
    private void create() throws IOException {
        Path draft = Files.createTempDirectory(folder.path(), "creating");
        try {
            binaries.run(
                    draft,
                    "initdb",
                    "-U",
                    USER,
                    "-A",
                    "scram-sha-256",
                    "-E",
                    "UTF8",
                    "--no-locale",
                    // Stretching protects weak passwords. This one is 192 random bits, and each connection would pay
                    // for it.
                    "-c",
                    "scram_iterations=16",
                    "--pwfile",
                    folder.path().resolve("password").toString());
            Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            PrivateFiles.deleteTree(draft);
        }
    }

    private void launch() throws IOException {
        // The file may be left from a crash, or copied along with the folder, and so name a stranger.
        Files.deleteIfExists(cluster.resolve("postmaster.pid"));
        binaries.run(
                cluster,
                "pg_ctl",
                "start",
                "-w",
                "-t",
                "600",
                "-l",
                "../postgres.log",
                "-o",
                "-p " + port + " " + SETTINGS);
    }

    private void stop() throws IOException {
        if (running()) {
            binaries.run(cluster, "pg_ctl", "stop", "-w", "-m", "fast");
        }
    }

    private synchronized void revive() {
        try {
            if (!closed && !running()) {
                LOG.warn("PostgreSQL has stopped; starting it again");
                launch();
            }
        } catch (IOException failure) {
            LOG.warn("Cannot start PostgreSQL again: {}", failure.getMessage());
        }
    }

    /** Whether the process in postmaster.pid is this cluster's server. */
    private boolean running() {
        try (Stream<String> lines = Files.lines(cluster.resolve("postmaster.pid"))) {
            long pid = Long.parseLong(lines.findFirst().orElse("").strip());
            if (Files.isDirectory(Path.of("/proc/self"))) {
                // The server works in its cluster's folder, wherever that has been moved.
                return Files.isSameFile(Path.of("/proc", Long.toString(pid), "cwd"), cluster);
            }
            return ProcessHandle.of(pid)
                    .flatMap(process -> process.info().command())
                    .filter(name -> name.endsWith("postgres"))
                    .isPresent();
        } catch (IOException | UncheckedIOException | NumberFormatException gone) {
            return false;
        }
    }
}
