package io.infill.cli.launch;

import io.infill.cli.client.ServiceClient;
import io.infill.db.DataFolder;
import io.infill.db.PrivateFiles;
import io.infill.job.rest.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** How commands on a folder reach the Infill that holds it. It lies beside the database's password, and is as private. */
record ServiceAddress(String url, String token) {
    private static final String FILE = "service.json";

    static Optional<ServiceAddress> in(Path folder) throws IOException {
        try {
            return Optional.of(
                    Json.MAPPER.readValue(Files.readString(DataFolder.in(folder).resolve(FILE)), ServiceAddress.class));
        } catch (NoSuchFileException none) {
            return Optional.empty();
        }
    }

    /** For whoever has just locked the folder, or is about to release it. */
    static void clear(DataFolder data) throws IOException {
        if (!data.isLost()) {
            Files.deleteIfExists(data.path().resolve(FILE));
        }
    }

    void publish(DataFolder data) throws IOException {
        PrivateFiles.write(data.path().resolve(FILE), Json.write(this));
    }

    /** On another host, such an address would lead to a stranger. */
    boolean isLoopback() {
        return url.matches("(?i)https?://(localhost|127\\.[\\d.]+|\\[[0:]*:0*1]):\\d+");
    }

    ServiceClient client() {
        return new ServiceClient(url, token, Optional.empty());
    }
}
