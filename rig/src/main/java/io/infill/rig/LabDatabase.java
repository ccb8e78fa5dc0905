package io.infill.rig;

import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A PostgreSQL with 20 connections for replicas to share, and the harm that can be done to it. */
public final class LabDatabase {
    private final Lab lab;
    private final Path folder;
    private final EmbeddedPostgres server;

    LabDatabase(Lab lab) {
        this.lab = lab;
        folder = lab.file("postgres");
        try {
            server = EmbeddedPostgres.start(DataFolder.tryLock(folder).orElseThrow());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public DatabaseAddress address() {
        return server.address();
    }

    /** Starts a PgBouncer in transaction mode, which hands out its server sessions in turn. */
    public DatabaseAddress behindPgBouncer() {
        int port = Lab.freePort();
        lab.write(
                "pgbouncer.users",
                "\"%s\" \"%s\"\n".formatted(address().user(), address().password()));
        lab.write("pgbouncer.ini", """
                [databases]
                * = host=127.0.0.1 port=%s
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %s
                unix_socket_dir =
                auth_type = md5
                auth_file = pgbouncer.users
                pool_mode = transaction
                default_pool_size = 8
                server_round_robin = 1
                server_login_retry = 1
                """.formatted(port(address()), port));
        // It refuses to run as root.
        String wrapper = System.getProperty("user.name").equals("root") ? "unshare -U " : "";
        lab.start(Map.of(), List.of((wrapper + "pgbouncer pgbouncer.ini").split(" ", -1)))
                .awaitOutput("process up");
        return onPort(address(), port);
    }

    static int port(DatabaseAddress address) {
        return URI.create(address.url().substring("jdbc:".length())).getPort();
    }

    static DatabaseAddress onPort(DatabaseAddress address, int port) {
        return new DatabaseAddress(
                address.url().replace(":" + port(address) + "/", ":" + port + "/"), address.user(), address.password());
    }

    /** Each statement has a connection of its own, so it outlasts the faults. */
    public JdbcClient sql() {
        DriverManagerDataSource source = new DriverManagerDataSource(address().url() + "&currentSchema=infill");
        source.setUsername(address().user());
        source.setPassword(address().password());
        return JdbcClient.create(source);
    }

    public double number(String query) {
        return sql().sql(query).query(Double.class).single();
    }

    /** @param from what follows FROM */
    public int count(String from) {
        return (int) number("SELECT count(*) FROM " + from);
    }

    public void dropConnections() {
        count("(SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'infill') dropped");
    }

    /** An immediate shutdown, which like a crash needs recovery from the log. The server then starts again. */
    public void crash() {
        Program.kill("-QUIT", Long.toString(pid()));
    }

    /** That of the server's first process, which starts the others. */
    public long pid() {
        try {
            return Long.parseLong(Files.readAllLines(DataFolder.in(folder).resolve("cluster/postmaster.pid"))
                    .get(0));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void close() {
        server.close();
    }
}
