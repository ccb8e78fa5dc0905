package io.infill.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Brings the {@code infill} schema up to date. Replicas may do so at once; Flyway makes them take turns. */
final class Schema {
    /** The number of the newest migration. */
    static final int LATEST = 2;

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
                run(connection, address, target);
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

    private static void run(Connection guard, DatabaseAddress address, int target) throws SQLException {
        // Flyway's own lock does not cover creating the schema. This one ends with the connection.
        try (Statement statement = guard.createStatement()) {
            statement.execute("SELECT pg_advisory_lock(hashtext('infill schema'))");
        }
        Flyway.configure(Schema.class.getClassLoader())
                .dataSource(address.url(), address.user(), address.password())
                .schemas("infill")
                .locations("classpath:io/infill/db/migration")
                .target(Integer.toString(target))
                .load()
                .migrate();
    }
}
