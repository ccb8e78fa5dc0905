package io.infill.db;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Stream;

/** Files and folders that only their owner can read. */
public final class PrivateFiles {
    private static final Set<PosixFilePermission> PRIVATE = Set.copyOf(PosixFilePermissions.fromString("rwx------"));
    private static final int SECRET_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private PrivateFiles() {}

    public static Path folder(Path folder) throws IOException {
        Files.createDirectories(folder);
        return Files.setPosixFilePermissions(folder, PRIVATE);
    }

    /** Also gives a copy back the permissions that PostgreSQL needs, and refuses a file system that has none. */
    static Path databaseFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (Files.getPosixFilePermissions(folder).equals(PRIVATE)) {
            return folder;
        }
        try {
            grantOwner(folder);
            folder(folder);
        } catch (FileSystemException refused) {
            if (Disks.problem(folder, refused).isPresent()) {
                throw refused;
            }
            requireOwn(folder);
            throw unsuitable(folder, "cannot set permissions");
        }
        if (!Files.getPosixFilePermissions(folder).equals(PRIVATE)) {
            throw unsuitable(folder, "keeps no permissions");
        }
        return folder;
    }

    static DatabaseException unsuitable(Path folder, String flaw) {
        return new DatabaseException(("PostgreSQL cannot keep its files in %s, because that file system %s. Give --data"
                        + " a folder on another disk; with 'infill run', the results stay in --out.")
                .formatted(folder, flaw));
    }

    /** PostgreSQL opens only its own user's files, even for root. */
    static void requireOwn(Path folder) throws IOException {
        if (!Files.getAttribute(folder, "unix:uid").equals((int) new UnixSystem().getUid())) {
            throw new DatabaseException(
                    ("%s belongs to the user %s, and PostgreSQL opens only its own user's files. Run"
                                    + " Infill as that user, or work on a copy of the folder.")
                            .formatted(folder, Files.getOwner(folder).getName()));
        }
    }

    private static void grantOwner(Path path) throws IOException {
        boolean directory = Files.isDirectory(path);
        Set<PosixFilePermission> modes = Files.getPosixFilePermissions(path);
        if (modes.addAll(directory ? PRIVATE : PosixFilePermissions.fromString("rw-------"))) {
            Files.setPosixFilePermissions(path, modes);
        }
        if (directory) {
            try (DirectoryStream<Path> entries =
                    Files.newDirectoryStream(path, entry -> !Files.isSymbolicLink(entry))) {
                for (Path entry : entries) {
                    grantOwner(entry);
                }
            } catch (NoSuchFileException removedMeanwhile) {
                // Another Infill has got here first, and is at work.
            }
        }
    }

    /** Replaces the file in one step, so that a crash leaves the old text or the new. */
    public static void write(Path file, String text) throws IOException {
        // A temporary file is created with mode 0600.
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".draft", "");
        try {
            Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The secret kept in a file, which is made on first use. */
    public static String secret(Path file) throws IOException {
        if (!Files.exists(file) || Files.readString(file).isBlank()) {
            write(file, newSecret() + "\n");
        }
        return Files.readString(file).strip();
    }

    public static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
