package io.infill.db;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** The PostgreSQL programs that ship with Infill, unpacked once for each user. */
final class PostgresBinaries {
    // A data folder opens only with the major version that wrote it. Raising that needs an upgrade step.
    private static final String VERSION = "18.6.0";

    private final Path home;

    private PostgresBinaries(Path home) {
        this.home = home;
    }

    /** Unpacks into the user's cache, or into the fallback folder where there is no usable cache. */
    static PostgresBinaries unpack(Path fallback) throws IOException {
        Path parent;
        try {
            parent = PrivateFiles.folder(cache());
        } catch (IOException noCache) {
            parent = fallback;
        }
        Path home = parent.resolve("postgres-" + VERSION + "-" + platform());
        if (Files.isDirectory(home) && parent.equals(fallback) && !Files.isExecutable(home.resolve("bin/pg_ctl"))) {
            // They came along in an archive that keeps no permissions.
            PrivateFiles.deleteTree(home);
        }
        if (!Files.isDirectory(home)) {
            Path draft = Files.createTempDirectory(parent, "unpacking");
            try {
                extract(draft);
                Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException failure) {
                Optional<String> problem = Disks.problem(parent, failure);
                PrivateFiles.deleteTree(draft);
                // Another process may have been quicker.
                if (!Files.isDirectory(home)) {
                    throw new DatabaseException(problem.orElseThrow(() -> failure), failure);
                }
            }
        }
        return new PostgresBinaries(home);
    }

    /**
     * Runs one of the programs on a cluster, and throws with its output if it fails. The cluster's path goes through
     * the environment, because pg_ctl pastes its arguments into a shell command.
     */
    void run(Path cluster, String program, String... arguments) throws IOException {
        run(List.of(), cluster, program, arguments);
    }

    /** @param wrapper a command that runs the rest of its line */
    void run(List<String> wrapper, Path cluster, String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        boolean root = new com.sun.security.auth.module.UnixSystem().getUid() == 0;
        if (root) {
            // PostgreSQL refuses to run as root. In a user namespace of its own it is nobody, and keeps its files.
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(cluster.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("PG.*|INFILL_.*|LC_.*|LANG.*|TZ"));
        builder.environment().put("PGDATA", cluster.toString());
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            String remedy = root && output.contains("unshare")
                    ? " Run Infill as an ordinary user, or give it a server with --database."
                    : "";
            throw new IOException(program + " failed: " + output + remedy);
        }
    }

    private static Path cache() throws IOException {
        String xdg = System.getenv("XDG_CACHE_HOME");
        Path base = xdg == null || xdg.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(xdg);
        if (!base.isAbsolute()) {
            throw new IOException("The user has no home folder");
        }
        return base.resolve("infill");
    }

    private static String platform() {
        String system = System.getProperty("os.name").startsWith("Mac")
                ? "darwin"
                : System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return system + "-" + (System.getProperty("os.arch").equals("aarch64") ? "arm_64" : "x86_64");
    }

    private static void extract(Path target) throws IOException {
        InputStream packed = PostgresBinaries.class.getResourceAsStream("/postgres-" + platform() + ".txz");
        if (packed == null) {
            throw new DatabaseException("This build has no embedded PostgreSQL for " + platform()
                    + ". Build Infill on this machine, or use 'infill serve --database JDBC_URL'.");
        }
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(packed)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = target.resolve(entry.getName()).normalize();
                Files.createDirectories(entry.isDirectory() ? file : Objects.requireNonNull(file.getParent()));
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(tar, file);
                    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
                }
            }
        }
    }
}
