package io.infill.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.PGConnection;

class EmbeddedPostgresTest {
    @TempDir
    static Path parent;

    private static Path folder;

    @BeforeAll
    static void awkwardFolder() {
        folder = parent.resolve("it's a \"folder\" $HOME `x`");
    }

    private static EmbeddedPostgres start(Path in) throws IOException {
        return EmbeddedPostgres.start(DataFolder.tryLock(in).orElseThrow());
    }

    private static String query(DatabaseAddress address, String sql) throws SQLException {
        try (Connection connection = address.connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            return row.next() ? row.getString(1) : null;
        }
    }

    @Test
    void isDurableAndPrivate() throws Exception {
        try (EmbeddedPostgres server = start(folder)) {
            assertThat(
                            query(
                                    server.address(),
                                    "SELECT string_agg(setting, ' ' ORDER BY name) FROM pg_settings WHERE name IN ('fsync', 'listen_addresses', 'synchronous_commit', 'unix_socket_directories')"))
                    .isEqualTo("on 127.0.0.1 on ");
            assertThatThrownBy(() -> new DatabaseAddress(server.address().url(), "infill", "guess").connect())
                    .hasMessageContaining("password");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(DataFolder.in(folder))))
                    .isEqualTo("rwx------");
            assertThat(DataFolder.tryLock(folder)).as("in use").isEmpty();
        }
    }

    @Test
    void comesBackWithItsDataAfterItIsKilled() throws Exception {
        try (EmbeddedPostgres server = start(folder)) {
            Schema.migrate(server.address());
            String id = query(
                    server.address(), "INSERT INTO infill.replica VALUES (gen_random_uuid(), now()) RETURNING id");
            long pid = Long.parseLong(Files.readAllLines(DataFolder.in(folder).resolve("cluster/postmaster.pid"))
                    .get(0));
            ProcessHandle.of(pid).orElseThrow().destroyForcibly();

            Thread.sleep(500);
            await().atMost(Duration.ofSeconds(60))
                    .ignoreExceptions()
                    .until(() -> id.equals(query(server.address(), "SELECT id FROM infill.replica")));
        }
    }

    @Test
    void leavesAloneTheProcessThatAStalePidFileNames() throws Exception {
        start(folder).close();
        Process stranger = new ProcessBuilder("sleep", "120").start();
        Files.writeString(DataFolder.in(folder).resolve("cluster/postmaster.pid"), stranger.pid() + "\n");
        try (EmbeddedPostgres server = start(folder)) {
            assertThat(query(server.address(), "SELECT 1")).isEqualTo("1");
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            stranger.destroy();
        }
    }

    @Test
    void takesNewConnectionsAfterItsSharedMemoryFilesAreRemoved() throws Exception {
        try (EmbeddedPostgres server = start(folder)) {
            Schema.migrate(server.address());
            ProcessHandle first = new Cluster(DataFolder.in(folder)).server().orElseThrow();
            try (Connection open = server.address().connect()) {
                long backend = open.unwrap(PGConnection.class).getBackendPID();
                List<String> files = Files.readAllLines(Path.of("/proc/" + backend + "/maps")).stream()
                        .filter(line -> line.contains("/dev/shm/PostgreSQL."))
                        .map(line -> line.substring(line.indexOf("/dev/shm/")))
                        .toList();
                assertThat(files).isNotEmpty();
                for (String file : files) {
                    Files.deleteIfExists(Path.of(file));
                }
            }
            assertThat(query(server.address(), "SELECT count(*) > 0 FROM pg_stat_user_tables"))
                    .isEqualTo("t");
            assertThat(first.isAlive()).isTrue();
        }
    }

    @Test
    void opensACopyWithoutEmptyDirectoriesOrPermissionsAndStopsAfterARename() throws Exception {
        start(folder).close();
        Path copy = parent.resolve("unzipped");
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(folder.relativize(file));
                Files.createDirectories(target.getParent());
                Files.setPosixFilePermissions(Files.copy(file, target), PosixFilePermissions.fromString("r--r--r--"));
            }
        }
        Path moved = Files.createDirectory(parent.resolve("archive")).resolve("renamed");
        try (EmbeddedPostgres server = start(copy)) {
            Files.move(copy, moved);
            Schema.migrate(server.address());
        }
        assertThat(copy).doesNotExist();
        assertThat(moved.resolve("database/cluster/postmaster.pid")).doesNotExist();
        assertThat(moved.resolve("database/host")).doesNotExist();
        assertThat(directories(moved)).isEqualTo(directories(folder));
    }

    private static List<Path> directories(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isDirectory)
                    .map(root::relativize)
                    .filter(path -> !path.startsWith("database/cluster/base"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void stopsForGoodWhenAnotherHostHasTakenTheFolder() throws Exception {
        DataFolder data = DataFolder.tryLock(folder).orElseThrow();
        Path claim = data.path().resolve("host");
        try (EmbeddedPostgres server = EmbeddedPostgres.start(data)) {
            PrivateFiles.write(claim, "id=other\nhost=node7\nboot=other\n");
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> new Cluster(data.path()).server().isEmpty());
            assertThatThrownBy(data::requireHeld).hasMessageContaining("has taken over");
            assertThatThrownBy(server.address()::connect).isInstanceOf(SQLException.class);
        }
        assertThat(claim).content().contains("node7");
        Files.delete(claim);
    }

    @Test
    void databaseThatCannotHoldEveryCharacterIsRefusedButCanBeBackedUp() throws Exception {
        try (EmbeddedPostgres server = start(folder)) {
            DatabaseAddress own = server.address();
            try (Connection connection = own.connect();
                    Statement statement = connection.createStatement()) {
                statement.execute("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
            }
            DatabaseAddress latin =
                    new DatabaseAddress(own.url().replace("/postgres?", "/latin?"), own.user(), own.password());
            assertThatThrownBy(() -> Database.at(latin)).hasMessageContainingAll("LATIN1", "UTF8", "infill backup");
            Schema.migrate(latin);
            ByteArrayOutputStream backup = new ByteArrayOutputStream();
            Backup.write(latin, backup);
            assertThat(backup.toString(StandardCharsets.UTF_8)).endsWith("end\n");
        }
    }

    @Test
    void latestIsTheNewestMigration() throws IOException {
        try (Stream<Path> migrations = Files.list(Path.of("src/main/resources/io/infill/db/migration"))) {
            assertThat(migrations).hasSize(Schema.LATEST);
        }
    }

    @Test
    void errorsShowNoPassword() {
        DatabaseAddress address =
                new DatabaseAddress("jdbc:postgresql://127.0.0.1:port/infill?password=hunter2", null, null);

        assertThatThrownBy(() -> Database.at(address))
                .isInstanceOf(DatabaseException.class)
                .hasMessageNotContaining("hunter2");
    }
}
