package io.infill.db;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
import org.postgresql.copy.CopyManager;

/**
 * A consistent copy of every job and evaluation, as text. The embedded server has no pg_dump, and a newer server's
 * dump does not load into an older one; this format does.
 *
 * <p>A header gives the format and the schema version. Each table follows as its name, its rows in the text format of
 * COPY, and {@code \.}. The last line is {@code end}.
 */
public final class Backup {
    private static final String HEADER = "infill backup 1, schema ";
    private static final String END_OF_TABLE = "\\.";
    private static final String END = "end";
    // Parents come before the tables that refer to them. Workers and replicas sign in anew.
    private static final List<String> TABLES =
            List.of("job", "evaluation", "queue", "setback", "earlier_spec", "history", "simulator", "case_run");
    private static final int TABLES_OF_FIRST_SCHEMA = 4;
    private static final int TABLES_BEFORE_CASES = 7;
    private static final int SCHEMA_OF_CASES = 5;

    private Backup() {}

    /** Safe while jobs run. */
    public static void write(DatabaseAddress source, OutputStream out) throws IOException {
        ServerProbe.of(source);
        try (Connection connection = source.connect();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; " + SessionSettings.FOR_WHOLE_TABLES);
            int version = Schema.version(connection);
            if (version == 0) {
                throw new DatabaseException(source + " holds no Infill data. Check the database's name.");
            }
            line(out, HEADER + version);
            int tables = version == 1
                    ? TABLES_OF_FIRST_SCHEMA
                    : version < SCHEMA_OF_CASES ? TABLES_BEFORE_CASES : TABLES.size();
            for (String table : TABLES.subList(0, tables)) {
                line(out, table);
                copier(connection).copyOut("COPY infill." + table + " TO STDOUT", out);
                line(out, END_OF_TABLE);
            }
            line(out, END);
            connection.commit();
        } catch (SQLException failure) {
            throw new DatabaseException("Cannot read " + source + ": " + failure.getMessage(), failure);
        }
    }

    /** Loads a backup, whole or not at all, into a database without jobs, and returns how many it now has. */
    public static long restore(BufferedReader in, DatabaseAddress target) throws IOException {
        String header = String.valueOf(in.readLine());
        if (!header.matches(Pattern.quote(HEADER) + "[1-9]\\d{0,5}")) {
            throw new DatabaseException(
                    "This is not a backup that this Infill can read. Use a file from 'infill backup'.");
        }
        int version = Integer.parseInt(header.substring(HEADER.length()));
        if (version > Schema.LATEST) {
            throw new DatabaseException("A newer Infill wrote this backup. Upgrade Infill.");
        }
        ServerProbe.of(target).requireUnicode();
        Schema.migrate(target, version);
        long jobs;
        try (Connection connection = target.connect();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute(SessionSettings.FOR_WHOLE_TABLES + "; LOCK infill.job");
            if (Schema.version(connection) != version || countJobs(statement) > 0) {
                throw new DatabaseException(
                        "The target database is in use already. Restore into a new folder or an empty database.");
            }
            for (String table = next(in); !table.equals(END); table = next(in)) {
                load(connection, table, in);
            }
            statement.execute("SELECT setval(pg_get_serial_sequence('infill.job', 'id'), max(id)) FROM infill.job");
            statement.execute("UPDATE infill.queue SET worker_id = NULL");
            jobs = countJobs(statement);
            connection.commit();
        } catch (SQLException failure) {
            throw new DatabaseException(
                    "The backup does not load, and nothing was restored: " + failure.getMessage(), failure);
        }
        Schema.migrate(target);
        return jobs;
    }

    private static void load(Connection connection, String table, BufferedReader in) throws SQLException, IOException {
        if (!TABLES.contains(table)) {
            throw damaged();
        }
        CopyIn copy = copier(connection).copyIn("COPY infill." + table + " FROM STDIN");
        for (String row = next(in); !row.equals(END_OF_TABLE); row = next(in)) {
            byte[] bytes = (row + "\n").getBytes(StandardCharsets.UTF_8);
            copy.writeToCopy(bytes, 0, bytes.length);
        }
        copy.endCopy();
    }

    private static long countJobs(Statement statement) throws SQLException {
        try (ResultSet count = statement.executeQuery("SELECT count(*) FROM infill.job")) {
            return count.next() ? count.getLong(1) : 0;
        }
    }

    private static String next(BufferedReader in) throws IOException {
        return Optional.ofNullable(in.readLine()).orElseThrow(Backup::damaged);
    }

    private static DatabaseException damaged() {
        return new DatabaseException("The backup is cut short or damaged, and nothing was restored. Copy it again.");
    }

    private static CopyManager copier(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    private static void line(OutputStream out, String text) throws IOException {
        out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
