package io.infill.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Ties a results folder to a database that is kept elsewhere. A plain file stands in place of its {@code database}
 * folder, as the file systems that need this have no symbolic links. Both ends carry one id, so either can be moved.
 */
public final class DatabaseLink {
    private static final String BACK_LINK = "results";

    private DatabaseLink() {}

    /** Keeps the database of a results folder in another folder from now on, or says where it has been moved. */
    public static void create(Path results, Path data) throws IOException {
        Path link = results.resolve(DataFolder.NAME);
        Files.createDirectories(results);
        Files.createDirectories(data);
        Path from = results.toRealPath();
        Path database = data.toRealPath().resolve(DataFolder.NAME);
        if (Files.isSameFile(results, data)
                || (Files.isDirectory(link) && link.toRealPath().equals(database))) {
            return;
        }
        if (Files.exists(new Cluster(link).path())) {
            throw new DatabaseException("%s has its database already. Move %s into %s first, or leave out --data."
                    .formatted(results, link, data));
        }
        String id = idAt(database);
        if (Files.isRegularFile(link) && !read(link).get("id").equals(id)) {
            throw new DatabaseException(("%s does not hold the database of %s, which was last in %s. Move it first, or"
                            + " leave out --data.")
                    .formatted(data, results, new KeyValueFile(link).get("data")));
        }
        if (Files.isRegularFile(database) || Files.exists(data.resolve("summary.json"))) {
            throw new DatabaseException(data + " is another results folder. Give --data a folder of its own.");
        }
        requireUnshared(from, database);
        if (Files.isDirectory(link)) {
            removeRefusedStart(link);
        }
        PrivateFiles.databaseFolder(database);
        id = id.isEmpty() ? PrivateFiles.newSecret() : id;
        writeBackLink(database, id, from);
        Path draft = from.resolve(".draft-" + ProcessHandle.current().pid());
        Files.writeString(
                draft,
                KeyValueFile.text(
                        "The database of these results is in another folder. 'infill run --data' changes this file.",
                        Map.of(
                                "id", id,
                                "data", data.toRealPath().toString(),
                                "relative", from.relativize(data.toRealPath()).toString(),
                                "host", Host.here().name())),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(draft, link, StandardCopyOption.ATOMIC_MOVE);
    }

    /** The database folder that the link in a results folder leads to. */
    static Path follow(Path results) {
        try {
            Optional<Path> database = find(results);
            if (database.isEmpty()) {
                KeyValueFile link = read(results.resolve(DataFolder.NAME));
                throw new DatabaseException(("The database of %s is not in %s, where the host %s put it. Run this"
                                + " command there, or name its new place with 'infill run --data'. If it is lost, start"
                                + " with another --out and --import this folder's evaluations.csv.")
                        .formatted(results, link.get("data"), link.get("host")));
            }
            requireUnshared(results.toRealPath(), database.get());
            return database.get();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Notes where a results folder is now, so that a copy of it can be told from it. */
    static void confirm(Path results, Path database) throws IOException {
        Path from = results.toRealPath();
        if (!new KeyValueFile(database.resolve(BACK_LINK)).get("folder").equals(from.toString())) {
            writeBackLink(database, idAt(database), from);
        }
    }

    /** The relative path comes first, since a project that is copied whole must use its own copy. */
    private static Optional<Path> find(Path results) throws IOException {
        if (!Files.isRegularFile(results.resolve(DataFolder.NAME))) {
            return Optional.empty();
        }
        KeyValueFile link = new KeyValueFile(results.resolve(DataFolder.NAME));
        for (String place : List.of(link.get("relative"), link.get("data"))) {
            Path database = results.toRealPath().resolve(place).resolve(DataFolder.NAME);
            if (!link.get("id").isEmpty() && link.get("id").equals(idAt(database))) {
                return Optional.of(database.toRealPath());
            }
        }
        return Optional.empty();
    }

    private static KeyValueFile read(Path link) throws IOException {
        KeyValueFile file = new KeyValueFile(link);
        if (file.get("id").isEmpty()) {
            throw inTheWay(link);
        }
        return file;
    }

    /** Removes what a start on an unsuitable file system has left, but nothing of the user's. */
    private static void removeRefusedStart(Path folder) throws IOException {
        Set<String> own = Set.of(DataFolder.LOCK, "password", "postgres.log");
        try (Stream<Path> files = Files.list(folder)) {
            if (!files.allMatch(file -> own.contains(String.valueOf(file.getFileName())))) {
                throw inTheWay(folder);
            }
        }
        PrivateFiles.deleteTree(folder);
    }

    private static DatabaseException inTheWay(Path path) {
        return new DatabaseException(path + " is not a database, but Infill needs its name. Move it away.");
    }

    private static void requireUnshared(Path results, Path database) throws IOException {
        if (idAt(database).isEmpty()) {
            return;
        }
        Path owner = Path.of(new KeyValueFile(database.resolve(BACK_LINK)).get("folder"));
        if (find(owner).equals(Optional.of(database.toRealPath())) && !Files.isSameFile(owner, results)) {
            throw new DatabaseException(
                    ("The database in %s belongs to the results folder %s. Each results folder needs"
                                    + " a --data folder of its own; for a copy of the results, copy that folder too.")
                            .formatted(database.getParent(), owner));
        }
    }

    private static String idAt(Path database) throws IOException {
        Path file = database.resolve(BACK_LINK);
        return Files.isRegularFile(file) ? new KeyValueFile(file).get("id") : "";
    }

    private static void writeBackLink(Path database, String id, Path results) throws IOException {
        PrivateFiles.write(
                database.resolve(BACK_LINK),
                KeyValueFile.text(
                        "This database belongs to a results folder elsewhere.",
                        Map.of("id", id, "folder", results.toString())));
    }
}
