package io.infill.db;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Where a server is and how to sign in. A user or password in the URL wins over the ones given beside it. */
public record DatabaseAddress(
        String url, @Nullable String user, @Nullable String password) {
    /** A user's server, with credentials from the environment so that they stay out of the process list. */
    public static DatabaseAddress external(String url) {
        return new DatabaseAddress(
                url, System.getenv("INFILL_DATABASE_USER"), System.getenv("INFILL_DATABASE_PASSWORD"));
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, properties());
    }

    Properties properties() {
        Properties properties = new Properties();
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        properties.setProperty("ApplicationName", "infill");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("socketTimeout", "120");
        return properties;
    }

    /** The URL without any credentials. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "").replaceFirst("//.*@", "//");
    }
}
