package io.infill.db;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Properties;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Where a server is and how to sign in. A user or password in the URL wins over the ones given beside it. */
public record DatabaseAddress(
        String url, @Nullable String user, @Nullable String password) {
    static {
        // The driver sends the JVM's time zone, and a server refuses names that it lacks, such as IST.
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
    }

    /** A secret that came from a file keeps its line end, and perhaps a byte-order mark. Neither is part of it. */
    public DatabaseAddress {
        url = url.strip();
        user = withoutLineEnd(user);
        password = withoutLineEnd(password);
    }

    private static @Nullable String withoutLineEnd(@Nullable String text) {
        return text == null ? null : text.replaceAll("^\\uFEFF|[\\r\\n]+\\z", "");
    }

    /** A user's server, with credentials from the environment so that they stay out of the process list. */
    public static DatabaseAddress external(String url) {
        return new DatabaseAddress(
                url, System.getenv("INFILL_DATABASE_USER"), System.getenv("INFILL_DATABASE_PASSWORD"));
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, properties(false));
    }

    /** @param prepare whether the server may keep prepared statements, which a pooler would lose */
    Properties properties(boolean prepare) {
        Properties properties = new Properties();
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        if (!prepare) {
            properties.setProperty("prepareThreshold", "0");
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
