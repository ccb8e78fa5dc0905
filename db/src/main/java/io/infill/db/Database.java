package io.infill.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A migrated database with a small pool of connections. */
public final class Database implements AutoCloseable {
    // Three replicas fit into max_connections=20, however many jobs they run.
    private static final int POOL_SIZE = 5;

    private final HikariDataSource pool;
    private final DataSource dataSource;
    private final @Nullable EmbeddedPostgres embedded;

    private Database(DatabaseAddress address, @Nullable EmbeddedPostgres embedded) {
        this.embedded = embedded;
        ServerProbe server = ServerProbe.of(address).requireUnicode();
        Schema.migrate(address);
        pool = pool(server);
        dataSource = server.behindPooler() ? PoolerConnection.from(pool, server.settings()) : pool;
    }

    /** Connects to a server that others run. */
    public static Database at(DatabaseAddress address) {
        return new Database(address, null);
    }

    /** Takes over an embedded server, which stops when this closes. */
    public static Database owning(EmbeddedPostgres server) {
        try {
            return new Database(server.address(), server);
        } catch (RuntimeException failure) {
            server.close();
            throw failure;
        }
    }

    public DataSource dataSource() {
        return dataSource;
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

    private static HikariDataSource pool(ServerProbe server) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(server.address().url());
        config.setDataSourceProperties(server.address().properties(!server.behindPooler()));
        config.setMaximumPoolSize(POOL_SIZE);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(Duration.ofSeconds(10).toMillis());
        if (!server.behindPooler()) {
            config.setConnectionInitSql(server.settings().forSession());
        }
        return new HikariDataSource(config);
    }
}
