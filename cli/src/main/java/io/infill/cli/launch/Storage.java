package io.infill.cli.launch;

import io.infill.db.DataFolder;
import io.infill.db.Database;
import io.infill.db.DatabaseAddress;
import io.infill.db.DatabaseException;
import io.infill.db.DatabaseLink;
import io.infill.db.Disks;
import io.infill.db.EmbeddedPostgres;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Opens the embedded database of a user's folder. */
final class Storage {
    private Storage() {}

    static DataFolder lock(Path folder, String option) {
        try {
            return tryLock(folder)
                    .orElseThrow(() -> CommandFailure.wrongInput("The folder " + folder
                            + " is in use by another Infill. Stop that one, or choose another " + option + "."));
        } catch (IOException unusable) {
            throw unusable(folder, option, unusable);
        }
    }

    /** Keeps the database of a results folder in another folder. */
    static void link(Path results, Path data) {
        try {
            DatabaseLink.create(results, data);
        } catch (DatabaseException refusal) {
            throw CommandFailure.wrongInput("--data: " + refusal.getMessage());
        } catch (IOException unusable) {
            throw Files.isWritable(results) ? unusable(data, "--data", unusable) : unusable(results, "--out", unusable);
        }
    }

    private static CommandFailure unusable(Path folder, String option, IOException failure) {
        return CommandFailure.wrongInput(Disks.problem(folder, failure)
                .orElse("Cannot keep data in " + folder + " (" + failure + "). Choose a " + option
                        + " that you can write to."));
    }

    static Optional<DataFolder> tryLock(Path folder) throws IOException {
        Optional<DataFolder> locked;
        try {
            locked = DataFolder.tryLock(folder);
        } catch (IOException failure) {
            throw CommandFailure.wrongInput(Disks.problem(folder, failure).orElseThrow(() -> failure));
        }
        if (locked.isPresent()) {
            ServiceAddress.clear(locked.get());
        }
        return locked;
    }

    /** Starts in the background, as does Spring, since neither needs the other until the end. */
    static CompletableFuture<Database> open(DataFolder folder) {
        return inBackground(() -> Database.owning(EmbeddedPostgres.start(folder)));
    }

    static CompletableFuture<Database> open(DatabaseAddress server) {
        return inBackground(() -> Database.at(server));
    }

    private static CompletableFuture<Database> inBackground(Supplier<Database> opening) {
        // SLF4J prints a warning if a second thread logs while the first is setting it up.
        LoggerFactory.getILoggerFactory();
        return CompletableFuture.supplyAsync(opening);
    }

    static DatabaseAddress server(String url) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw CommandFailure.wrongInput(
                    "--database takes a JDBC URL, such as jdbc:postgresql://localhost:5432/infill.");
        }
        return DatabaseAddress.external(url);
    }

    static boolean exists(Path folder) {
        return DataFolder.isIn(folder);
    }
}
