package io.infill.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A connection through a pooler such as PgBouncer, which may give each transaction another server session. Every
 * transaction therefore begins with the settings, and a single statement becomes a transaction too.
 */
final class PoolerConnection implements JdbcInterceptor {
    private final Connection connection;
    private final String settings;
    private boolean autoCommit = true;
    private boolean inTransaction;

    private PoolerConnection(Connection connection, SessionSettings settings) throws SQLException {
        this.connection = connection;
        this.settings = settings.forTransaction();
        connection.setAutoCommit(false);
    }

    static DataSource from(DataSource source, SessionSettings settings) {
        return JdbcInterceptor.around(DataSource.class, source, (method, arguments, call) -> {
            Object result = call.proceed();
            return result instanceof Connection opened
                    ? JdbcInterceptor.around(Connection.class, opened, new PoolerConnection(opened, settings))
                    : result;
        });
    }

    @Override
    public @Nullable Object intercept(String method, List<Object> arguments, Call call) throws SQLException {
        switch (method) {
            case "getAutoCommit" -> {
                return autoCommit;
            }
            case "setAutoCommit" -> {
                autoCommit = (Boolean) arguments.get(0);
                if (autoCommit) {
                    commit();
                }
                return null;
            }
            case "commit", "rollback" -> {
                // Rolling back to a savepoint leaves the transaction open.
                inTransaction &= !arguments.isEmpty();
                return call.proceed();
            }
            case "createStatement" -> {
                return watched(Statement.class, call);
            }
            case "prepareStatement" -> {
                return watched(PreparedStatement.class, call);
            }
            default -> {
                return call.proceed();
            }
        }
    }

    private <T extends Statement> T watched(Class<T> type, Call creation) throws SQLException {
        T statement = type.cast(Objects.requireNonNull(creation.proceed()));
        return JdbcInterceptor.around(
                type,
                statement,
                (method, arguments, call) -> method.startsWith("execute") ? execute(statement, call) : call.proceed());
    }

    private @Nullable Object execute(Statement statement, Call call) throws SQLException {
        try {
            if (!inTransaction) {
                begin();
            }
            if (!autoCommit) {
                return call.proceed();
            }
            // All rows at once, as no cursor outlasts the commit.
            statement.setFetchSize(0);
            Object result = call.proceed();
            commit();
            return result;
        } finally {
            if (autoCommit && inTransaction && !connection.isClosed()) {
                inTransaction = false;
                connection.rollback();
            }
        }
    }

    private void begin() throws SQLException {
        inTransaction = true;
        try (Statement statement = connection.createStatement()) {
            statement.execute(settings);
        }
    }

    private void commit() throws SQLException {
        if (inTransaction) {
            inTransaction = false;
            connection.commit();
        }
    }
}
