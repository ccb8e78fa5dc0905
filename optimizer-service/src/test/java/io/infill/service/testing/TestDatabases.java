package io.infill.service.testing;

import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * Empty databases on one real server: the one that INFILL_TEST_DATABASE names, or else a container where Docker runs,
 * or else the embedded one.
 */
public final class TestDatabases {
    private static final DatabaseAddress SERVER = server();

    private TestDatabases() {}

    public static DatabaseAddress create() {
        String name = "test_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = SERVER.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        return new DatabaseAddress(
                SERVER.url().replaceFirst("(//[^/]+/)\\w+", "$1" + name), SERVER.user(), SERVER.password());
    }

    private static DatabaseAddress server() {
        if (System.getenv("INFILL_TEST_DATABASE") != null) {
            return DatabaseAddress.external(System.getenv("INFILL_TEST_DATABASE"));
        }
        boolean docker = System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
        if (docker && DockerClientFactory.instance().isDockerAvailable()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:15");
            container.start();
            return new DatabaseAddress(container.getJdbcUrl(), container.getUsername(), container.getPassword());
        }
        try {
            Path folder = Files.createTempDirectory("infill-test");
            EmbeddedPostgres embedded =
                    EmbeddedPostgres.start(DataFolder.tryLock(folder).orElseThrow());
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                embedded.close();
                FileSystemUtils.deleteRecursively(folder.toFile());
            }));
            return embedded.address();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
