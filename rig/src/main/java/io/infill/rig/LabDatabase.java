package io.infill.rig;

import io.infill.db.DataFolder;
import io.infill.db.DatabaseAddress;
import io.infill.db.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A PostgreSQL with 20 connections for replicas to share, and the harm that can be done to it. */
public final class LabDatabase {
    private final Path folder;
    private final EmbeddedPostgres server;

    LabDatabase(Path folder) {
        this.folder = folder;
        try {
            server = EmbeddedPostgres.start(DataFolder.tryLock(folder).orElseThrow());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public DatabaseAddress address() {
        return server.address();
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
        try {
            Path pid = DataFolder.in(folder).resolve("cluster/postmaster.pid");
            Program.kill("-QUIT", Files.readAllLines(pid).get(0));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void close() {
        server.close();
    }
}
