package io.infill.db;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** PostgreSQL's own files in a database folder, and what they tell of its server. */
record Cluster(Path folder) {
    /**
     * Goes before the command that starts a server in the cluster. All the server's processes inherit the lock, so it
     * lasts exactly as long as they do, which other containers can then see.
     */
    static final List<String> HOLDING_SERVER_LOCK = List.of(
            "sh", "-c", "exec 9<>../server.lock; flock -sn 9 2>/dev/null || rm -f ../server.lock; exec \"$@\"", "sh");

    /** Those of initdb's directories that may be empty, so that an archive may leave them out. */
    private static final List<String> DIRECTORIES = List.of(
            "pg_commit_ts",
            "pg_dynshmem",
            "pg_logical/mappings",
            "pg_logical/snapshots",
            "pg_notify",
            "pg_replslot",
            "pg_serial",
            "pg_snapshots",
            "pg_stat",
            "pg_stat_tmp",
            "pg_subtrans",
            "pg_tblspc",
            "pg_twophase",
            "pg_wal/archive_status",
            "pg_wal/summaries");

    Path path() {
        return folder.resolve("cluster");
    }

    Path log() {
        return folder.resolve("postgres.log");
    }

    /** A server removes it as its last act. */
    Path pidFile() {
        return path().resolve("postmaster.pid");
    }

    void restoreDirectories() throws IOException {
        PrivateFiles.folder(path());
        for (String name : DIRECTORIES) {
            Files.createDirectories(path().resolve(name));
        }
    }

    /** The process in the PID file, if it is this cluster's server. */
    Optional<ProcessHandle> server() {
        try (Stream<String> lines = Files.lines(pidFile(), StandardCharsets.ISO_8859_1)) {
            long pid = Long.parseLong(lines.findFirst().orElse("").strip());
            if (Files.isDirectory(Path.of("/proc/self"))) {
                // The server works in its cluster's folder, wherever that has been moved.
                return Files.isSameFile(workingFolder(pid), path()) ? ProcessHandle.of(pid) : Optional.empty();
            }
            return ProcessHandle.of(pid)
                    .filter(process -> process.info().command().orElse("").endsWith("postgres"));
        } catch (IOException | UncheckedIOException | NumberFormatException gone) {
            return Optional.empty();
        }
    }

    /** Java takes a process for alive until its parent has collected it, which in a container may be never. */
    static boolean isRunning(ProcessHandle server) {
        return server.isAlive()
                && (!Files.isDirectory(Path.of("/proc/self")) || Files.exists(workingFolder(server.pid())));
    }

    /** Whether a server that another container of this machine has started is known to have ended. */
    boolean hasEndedOnThisKernel() {
        Path lock = folder.resolve("server.lock");
        try {
            return !Files.exists(lock)
                    ? Files.notExists(pidFile())
                    : new ProcessBuilder("flock", "-n", lock.toString(), "true")
                                    .start()
                                    .onExit()
                                    .join()
                                    .exitValue()
                            == 0;
        } catch (IOException noFlock) {
            return Files.notExists(pidFile());
        }
    }

    /** The first fatal error in the log beyond a length that it once had. */
    Optional<String> fatalErrorSince(long length) {
        try (InputStream in = Files.newInputStream(log())) {
            in.skipNBytes(length);
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.contains("FATAL:") || line.contains("PANIC:"))
                    .filter(line -> !line.contains("the database system is"))
                    .map(line -> line.replaceFirst(".*?(FATAL|PANIC):\\s*", ""))
                    .findFirst();
        } catch (IOException unwritten) {
            return Optional.empty();
        }
    }

    private static Path workingFolder(long pid) {
        return Path.of("/proc", Long.toString(pid), "cwd");
    }
}
