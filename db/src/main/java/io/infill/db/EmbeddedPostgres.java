package io.infill.db;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A PostgreSQL server of Infill's own: durable, on loopback only, behind a password, and restarted if it dies. */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String USER = "infill";
    private static final int WATCH_SECONDS = 2;
    private static final String SETTINGS = "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=on"
            + " -c synchronous_commit=on -c full_page_writes=on -c shared_buffers=64MB -c max_connections=20"
            + " -c autovacuum_naptime=5s -c log_checkpoints=off -c max_wal_size=256MB -c min_wal_size=32MB"
            // Otherwise each new connection opens files in /dev/shm, which a logout or a batch system may clear.
            + " -c min_dynamic_shared_memory=16MB";

    private final DataFolder folder;
    private final PostgresBinaries binaries;
    private final String password;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "postgres-watch");
        thread.setDaemon(true);
        return thread;
    });
    private Optional<ProcessHandle> server = Optional.empty();
    private String lastWarning = "";
    private int port;
    private boolean closed;

    private EmbeddedPostgres(DataFolder folder) throws IOException {
        this.folder = folder;
        binaries = PostgresBinaries.unpack(folder.path());
        password = PrivateFiles.secret(folder.path().resolve("password"));
    }

    /** Starts the server of a folder, creating it on first use. Closing the server releases the folder. */
    public static EmbeddedPostgres start(DataFolder folder) {
        try {
            if (Files.isDirectory(new Cluster(folder.path()).path())) {
                requireSameOwner(folder.path());
            }
            EmbeddedPostgres server = new EmbeddedPostgres(folder);
            server.boot();
            return server;
        } catch (IOException failure) {
            // Before closing, which frees a little space.
            String problem = explain(folder.path(), failure);
            folder.close();
            throw new DatabaseException(problem, failure);
        } catch (DatabaseException refusal) {
            folder.close();
            throw refusal;
        }
    }

    /** A network file system may give files another owner than their maker, so the claim shows whose they would be. */
    private static void requireSameOwner(Path folder) throws IOException {
        Path cluster = new Cluster(folder).path();
        if (!Files.getOwner(cluster).equals(Files.getOwner(folder.resolve(HostClaim.FILE)))) {
            PrivateFiles.requireOwn(cluster);
        }
    }

    private static String explain(Path folder, IOException failure) {
        return Disks.problem(folder, failure)
                .orElse("Cannot start the database in %s; see postgres.log there. %s"
                        .formatted(folder, failure.getMessage()));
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
            if (isStillHeld()) {
                stop();
            }
        } catch (IOException failure) {
            LOG.warn("PostgreSQL did not stop cleanly; the next start recovers it: {}", failure.getMessage());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The watch reports its own failures.
    private synchronized void boot() throws IOException {
        folder.leaveOpenAtExit();
        // For commands that leave Ctrl-C, SIGTERM and SIGHUP to the JVM.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "postgres-stop"));
        try {
            startServer();
        } catch (IOException failure) {
            closed = true;
            stop();
            throw failure;
        }
        watch.scheduleWithFixedDelay(this::keepRunning, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
    }

    private void startServer() throws IOException {
        if (!Files.isDirectory(cluster().path())) {
            create();
        }
        cluster().restoreDirectories();
        // A killed Infill leaves its server running.
        stop();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        launch();
        PrivateFiles.write(folder.path().resolve("port"), port + "\n");
    }

    private Cluster cluster() {
        return new Cluster(folder.path());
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
            Files.move(draft, cluster().path(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            PrivateFiles.deleteTree(draft);
        }
    }

    private void launch() throws IOException {
        Cluster cluster = cluster();
        // The file may be left from a crash, or copied along with the folder, and so name a stranger.
        Files.deleteIfExists(cluster.pidFile());
        long logged = cluster.log().toFile().length();
        try {
            binaries.run(
                    Cluster.HOLDING_SERVER_LOCK,
                    cluster.path(),
                    "pg_ctl",
                    "start",
                    "-w",
                    "-t",
                    "600",
                    "-l",
                    "../postgres.log",
                    "-o",
                    "-p " + port + " " + SETTINGS);
        } catch (IOException failure) {
            throw cluster.fatalErrorSince(logged)
                    .map(error -> new IOException("PostgreSQL says: " + error, failure))
                    .orElse(failure);
        } finally {
            server = cluster().server();
        }
    }

    private void stop() throws IOException {
        if (cluster().server().isPresent()) {
            binaries.run(cluster().path(), "pg_ctl", "stop", "-w", "-m", "fast");
        }
    }

    private synchronized void keepRunning() {
        if (closed || !isStillHeld()) {
            return;
        }
        try {
            if (server.filter(Cluster::isRunning).or(cluster()::server).isEmpty()) {
                if (lastWarning.isEmpty()) {
                    LOG.warn("PostgreSQL has stopped; starting it again");
                }
                launch();
            }
            warnOnce(Disks.problem(folder.path()).orElse(""));
        } catch (IOException failure) {
            warnOnce(explain(folder.path(), failure));
        }
    }

    private void warnOnce(String problem) {
        if (!problem.isEmpty() && !problem.equals(lastWarning)) {
            LOG.warn(problem);
        }
        lastWarning = problem;
    }

    /** If the files are another server's now, this one is killed, as a shutdown would write to them. */
    private boolean isStillHeld() {
        try {
            if (folder.renew()) {
                return true;
            }
        } catch (IOException passing) {
            // A network file system may fail for a moment, and the claim stands meanwhile.
            return true;
        }
        server.ifPresent(first -> {
            List<ProcessHandle> others = first.descendants().toList();
            first.destroyForcibly();
            others.forEach(ProcessHandle::destroyForcibly);
        });
        return false;
    }
}
