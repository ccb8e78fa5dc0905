package io.infill.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.postgresql.ds.PGSimpleDataSource;

/** Brings the {@code infill} schema up to date. Replicas may do so at once, and take turns. */
final class Schema {
    /** The number of the newest migration. */
    static final int LATEST = 7;

    private Schema() {}

    static void migrate(DatabaseAddress address) {
        migrate(address, LATEST);
    }

    static void migrate(DatabaseAddress address, int target) {
        try (Connection connection = address.connect()) {
            int version = version(connection);
            if (version > LATEST) {
                throw new DatabaseException(
                        "A newer Infill wrote this database (schema %s; this one knows %s). Upgrade Infill."
                                .formatted(version, LATEST));
            }
            if (version < target) {
                run(connection, target);
            }
        } catch (SQLException | FlywayException failure) {
            String why = String.valueOf(failure.getMessage()).replace(address.url(), address.toString());
            throw new DatabaseException(
                    "Cannot set up the schema 'infill' in " + address + ". Check that the user may create it. " + why,
                    failure);
        }
    }

    /** The newest migration applied, or 0. */
    static int version(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            try (ResultSet exists =
                    statement.executeQuery("SELECT to_regclass('infill.flyway_schema_history') IS NOT NULL")) {
                if (!exists.next() || !exists.getBoolean(1)) {
                    return 0;
                }
            }
            try (ResultSet newest = statement.executeQuery(
                    "SELECT max(version::int) FROM infill.flyway_schema_history WHERE success")) {
                return newest.next() ? newest.getInt(1) : 0;
            }
        }
    }

    /**
     * One transaction holds the lock and all that Flyway does. Behind a pooler, anything that outlasted a transaction
     * would stay in a session that others get next.
     */
    private static void run(Connection connection, int target) throws SQLException {
        connection.setAutoCommit(false);
        connection.setNetworkTimeout(Runnable::run, 0);
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED; " + SessionSettings.FOR_WHOLE_TABLES);
            // Flyway's own lock does not cover creating the schema.
            statement.execute("SELECT pg_advisory_xact_lock(hashtext('infill schema'))");
            Flyway.configure(Schema.class.getClassLoader())
                    .dataSource(withinTransaction(connection))
                    .schemas("infill")
                    .locations("classpath:io/infill/db/migration")
                    .target(Integer.toString(target))
                    .load()
                    .migrate();
            statement.execute("RESET search_path; RESET ROLE");
        }
        connection.commit();
    }

    /** Hands out the one connection, whose transaction its users cannot end. */
    private static DataSource withinTransaction(Connection connection) {
        Set<String> ignored = Set.of("setAutoCommit", "commit", "close");
        Connection held = JdbcInterceptor.around(
                Connection.class,
                connection,
                (method, arguments, call) -> ignored.contains(method) ? null : call.proceed());
        return JdbcInterceptor.around(
                DataSource.class,
                new PGSimpleDataSource(),
                (method, arguments, call) -> method.equals("getConnection") ? held : call.proceed());
    }
}
