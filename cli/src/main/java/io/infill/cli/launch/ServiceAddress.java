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
    static Optional<ServiceAddress> in(Path folder) throws IOException {
        try {
            return Optional.of(Json.MAPPER.readValue(Files.readString(file(folder)), ServiceAddress.class));
        } catch (NoSuchFileException none) {
            return Optional.empty();
        }
    }

    /** For whoever has just locked the folder, or is about to release it. */
    static void clear(Path folder) throws IOException {
        Files.deleteIfExists(file(folder));
    }

    void publish(Path folder) throws IOException {
        PrivateFiles.write(file(folder), Json.write(this));
    }

    ServiceClient client() {
        return new ServiceClient(url, token, Optional.empty());
    }

    private static Path file(Path folder) {
        return DataFolder.in(folder).resolve("service.json");
    }
}
