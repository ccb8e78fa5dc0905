package io.infill.cli.launch;

import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a database: a folder with an embedded one, or a server. */
final class DataLocation {
    /** Work on a database. */
    interface Use {
        void accept(DatabaseAddress address) throws IOException;
    }

    @Option(names = "--data", paramLabel = "DIR", description = "The folder of 'infill serve' or 'infill run'.")
    private @Nullable Path folder;

    @Option(names = "--database", paramLabel = "JDBC_URL", description = "A PostgreSQL server.")
    private @Nullable String url;

    /** Works also while another Infill uses the folder. */
    void read(Use use) throws IOException {
        if (isServer()) {
            use.accept(Storage.server(Objects.requireNonNull(url)));
            return;
        }
        Path data = Objects.requireNonNull(folder);
        if (!Storage.exists(data)) {
            throw CommandFailure.wrongInput(
                    "--data: " + data + " holds no database. Name the folder of 'infill serve' or 'infill run'.");
        }
        Optional<DataFolder> free = Storage.tryLock(data);
        if (free.isPresent()) {
            embedded(free.get(), use);
        } else {
            use.accept(EmbeddedPostgres.runningIn(data));
        }
    }

    void write(Use use) throws IOException {
        if (isServer()) {
            use.accept(Storage.server(Objects.requireNonNull(url)));
        } else {
            embedded(Storage.lock(Objects.requireNonNull(folder), "--data"), use);
        }
    }

    private boolean isServer() {
        if ((folder == null) == (url == null)) {
            throw CommandFailure.wrongInput("Give either --data DIR or --database JDBC_URL.");
        }
        return url != null;
    }

    private static void embedded(DataFolder data, Use use) throws IOException {
        try (EmbeddedPostgres server = EmbeddedPostgres.start(data)) {
            use.accept(server.address());
        }
    }
}
