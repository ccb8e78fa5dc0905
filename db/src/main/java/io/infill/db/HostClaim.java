package io.infill.db;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * The file that says which host has a database folder. Many cluster file systems keep locks local to each host, and
 * PostgreSQL's own checks see only one host's processes, but only one host can create a file.
 *
 * <p>A claim never expires, since a silent host may only be suspended. It is replaced only on proof that its holder has
 * ended.
 *
 * @param id tells this claim from any other
 * @param folderKey the device and inode of the folder, as the holder's kernel numbers them
 * @param lockKey those of the file that the holder has locked
 */
record HostClaim(String id, Host host, String process, String folderKey, String lockKey) {
    static final String FILE = "host";
    private static final Duration RENEWAL = Duration.ofSeconds(10);

    /** For whoever holds the folder's lock. */
    static HostClaim take(Path folder) throws IOException {
        HostClaim own = new HostClaim(
                PrivateFiles.newSecret(),
                Host.here(),
                Long.toString(ProcessHandle.current().pid()),
                MovableFolder.key(folder),
                MovableFolder.key(folder.resolve(DataFolder.LOCK)));
        if (own.create(folder)) {
            return own;
        }
        Optional<HostClaim> earlier = in(folder);
        if (earlier.isPresent() && earlier.get().hasEnded(own, folder)) {
            PrivateFiles.write(folder.resolve(FILE), own.text());
        } else if (earlier.isPresent() || !own.create(folder)) {
            throw inUse(folder);
        }
        return own;
    }

    static Optional<HostClaim> in(Path folder) throws IOException {
        try {
            KeyValueFile file = new KeyValueFile(folder.resolve(FILE));
            return Optional.of(new HostClaim(
                    file.get("id"),
                    new Host(file.get("host"), file.get("boot"), file.get("processes"), file.get("network")),
                    file.get("process"),
                    file.get("folder"),
                    file.get("lock")));
        } catch (NoSuchFileException none) {
            return Optional.empty();
        }
    }

    static FolderInUseException inUse(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        String holder = in(folder)
                .filter(claim -> !claim.id.isEmpty())
                .map(claim -> "the host %s (process %s, last active %s ago)"
                        .formatted(claim.host.name(), claim.process, age(renewed(folder))))
                .orElse("another host");
        return new FolderInUseException(("The folder %s is in use by another Infill, on %s. Run this command there, or"
                        + " wait until it ends. If Infill and its postgres no longer run there, or if this folder is a"
                        + " copy, delete %s and try again.")
                .formatted(folder.getParent(), holder, file));
    }

    /** Shows that the holder is alive. False if another host has the folder now, or if it is gone. */
    boolean renew(Path folder) throws IOException {
        try {
            if (!isIn(folder)) {
                return create(folder);
            }
            if (renewed(folder).plus(RENEWAL).isBefore(Instant.now())) {
                Files.setLastModifiedTime(folder.resolve(FILE), FileTime.from(Instant.now()));
            }
            return true;
        } catch (NoSuchFileException gone) {
            return Files.exists(folder);
        }
    }

    void release(Path folder) throws IOException {
        if (isIn(folder)) {
            Files.deleteIfExists(folder.resolve(FILE));
        }
    }

    private boolean isIn(Path folder) throws IOException {
        return in(folder).filter(claim -> claim.id.equals(id)).isPresent();
    }

    /** @param next has the lock that this claim's holder would have, if the two share their locks */
    private boolean hasEnded(HostClaim next, Path folder) {
        if (!host.sharesKernel(next.host)) {
            return host.name().equals(next.host.name()) && renewed(folder).isBefore(Host.bootTime());
        }
        if (host.seesProcessesOf(next.host)) {
            // A server that the holder has left behind is stopped before the next one starts.
            boolean otherLock = folderKey.equals(next.folderKey) && !lockKey.equals(next.lockKey);
            return !(otherLock && Files.isDirectory(Path.of("/proc", process)));
        }
        return lockKey.equals(next.lockKey) && new Cluster(folder).hasEndedOnThisKernel();
    }

    private boolean create(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
        try {
            Files.writeString(file, text(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            return true;
        } catch (IOException full) {
            Files.deleteIfExists(file);
            throw full;
        }
    }

    private String text() throws IOException {
        return KeyValueFile.text(
                "This host has the database. Delete this file only if Infill and its postgres no longer run there.",
                Map.of(
                        "id",
                        id,
                        "host",
                        host.name(),
                        "boot",
                        host.boot(),
                        "processes",
                        host.processes(),
                        "network",
                        host.network(),
                        "process",
                        process,
                        "folder",
                        folderKey,
                        "lock",
                        lockKey));
    }

    private static Instant renewed(Path folder) {
        try {
            return Files.getLastModifiedTime(folder.resolve(FILE)).toInstant();
        } catch (IOException justReleased) {
            return Instant.now();
        }
    }

    private static String age(Instant since) {
        Duration age = Duration.between(since, Instant.now());
        if (age.toMinutes() < 2) {
            return Math.max(age.toSeconds(), 0) + " s";
        }
        return age.toHours() < 2 ? age.toMinutes() + " minutes" : age.toHours() + " hours";
    }
}
