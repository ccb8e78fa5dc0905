package io.infill.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.postgresql.PGConnection;

/**
 * What a first connection shows of a server.
 *
 * @param behindPooler whether something such as PgBouncer stands before it
 */
record ServerProbe(DatabaseAddress address, String encoding, boolean behindPooler, SessionSettings settings) {
    private static final int OLDEST_SERVER = 15;
    private static final Duration STARTUP_PATIENCE = Duration.ofSeconds(10);

    /** Waits a little for a server that is starting, and explains one that cannot be reached. */
    static ServerProbe of(DatabaseAddress address) {
        long giveUp = System.nanoTime() + STARTUP_PATIENCE.toNanos();
        while (true) {
            try (Connection connection = address.connect()) {
                return read(address, connection);
            } catch (SQLException refused) {
                String state = String.valueOf(refused.getSQLState());
                // 08001: nobody listens yet. 57P03: the server is starting up.
                if (!Set.of("08001", "57P03").contains(state) || System.nanoTime() - giveUp > 0) {
                    String why = String.valueOf(refused.getMessage()).replace(address.url(), address.toString());
                    boolean signIn =
                            state.startsWith("28") || why.contains("password") || why.contains("authentication");
                    throw new DatabaseException("Cannot connect to " + address + ": " + why
                            + (signIn
                                    ? " Check INFILL_DATABASE_USER and INFILL_DATABASE_PASSWORD."
                                    : " Check the URL."));
                }
                LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
            }
        }
    }

    private static ServerProbe read(DatabaseAddress address, Connection connection) throws SQLException {
        int version = connection.getMetaData().getDatabaseMajorVersion();
        if (version < OLDEST_SERVER) {
            throw new DatabaseException(
                    "%s runs PostgreSQL %s. Use version %s or later.".formatted(address, version, OLDEST_SERVER));
        }
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT getdatabaseencoding(), pg_backend_pid(), current_setting('synchronous_commit')")) {
            row.next();
            // A pooler greets its client with a process number of its own making.
            boolean behindPooler =
                    row.getInt(2) != connection.unwrap(PGConnection.class).getBackendPID();
            return new ServerProbe(address, row.getString(1), behindPooler, new SessionSettings(row.getString(3)));
        }
    }

    /** SQL_ASCII passes, as it keeps whatever bytes it is given. */
    ServerProbe requireUnicode() {
        if (!Set.of("UTF8", "SQL_ASCII").contains(encoding)) {
            throw new DatabaseException(address + " has the encoding " + encoding
                    + ", which cannot hold all that simulators print. Use a database made with"
                    + " \"CREATE DATABASE infill ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0\"."
                    + " 'infill backup' and 'infill restore' move your jobs there.");
        }
        return this;
    }
}
