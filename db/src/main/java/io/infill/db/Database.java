package io.infill.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A migrated database with a small pool of connections. */
public final class Database implements AutoCloseable {
    // Three replicas fit into max_connections=20, however many jobs they run.
    private static final int POOL_SIZE = 5;
    private static final int OLDEST_SERVER = 15;
    private static final Duration STARTUP_PATIENCE = Duration.ofSeconds(10);
    // A frozen replica must not hold locks for long, and an acknowledged result must be on disk.
    // The statements are short, so compiling them would cost more than running them.
    private static final String SESSION_SETUP = """
            SELECT set_config('search_path', 'infill', false),
                   set_config('jit', 'off', false),
                   set_config('idle_in_transaction_session_timeout', '15s', false),
                   set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), false)
            """;

    private final HikariDataSource pool;
    private final @Nullable EmbeddedPostgres embedded;

    private Database(HikariDataSource pool, @Nullable EmbeddedPostgres embedded) {
        this.pool = pool;
        this.embedded = embedded;
    }

    /** Connects to a server that others run. */
    public static Database at(DatabaseAddress address) {
        return new Database(pool(address), null);
    }

    /** Takes over an embedded server, which stops when this closes. */
    public static Database owning(EmbeddedPostgres server) {
        try {
            return new Database(pool(server.address()), server);
        } catch (RuntimeException failure) {
            server.close();
            throw failure;
        }
    }

    public DataSource dataSource() {
        return pool;
    }

    /** Whether no other service can be using it. */
    public boolean exclusive() {
        return embedded != null;
    }

    @Override
    public void close() {
        pool.close();
        if (embedded != null) {
            embedded.close();
        }
    }

    private static HikariDataSource pool(DatabaseAddress address) {
        awaitServer(address);
        Schema.migrate(address);
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(address.url());
        config.setDataSourceProperties(address.properties());
        config.setMaximumPoolSize(POOL_SIZE);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(Duration.ofSeconds(10).toMillis());
        config.setConnectionInitSql(SESSION_SETUP);
        return new HikariDataSource(config);
    }

    /** Waits a little for a server that is starting, and explains one that cannot be used. */
    static void awaitServer(DatabaseAddress address) {
        long giveUp = System.nanoTime() + STARTUP_PATIENCE.toNanos();
        while (true) {
            try (Connection connection = address.connect()) {
                int version = connection.getMetaData().getDatabaseMajorVersion();
                if (version < OLDEST_SERVER) {
                    throw new DatabaseException("%s runs PostgreSQL %s. Use version %s or later."
                            .formatted(address, version, OLDEST_SERVER));
                }
                return;
            } catch (SQLException refused) {
                // 08001: nobody listens yet. 57P03: the server is starting up.
                boolean passing = Set.of("08001", "57P03").contains(String.valueOf(refused.getSQLState()));
                if (!passing || System.nanoTime() - giveUp > 0) {
                    String why = String.valueOf(refused.getMessage()).replace(address.url(), address.toString());
                    throw new DatabaseException("Cannot connect to " + address + ": " + why
                            + " Check the URL, INFILL_DATABASE_USER and INFILL_DATABASE_PASSWORD.");
                }
                LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
            }
        }
    }
}
