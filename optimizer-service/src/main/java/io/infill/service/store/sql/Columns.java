package io.infill.service.store.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads nullable columns and arrays, and makes text fit for a column. */
public final class Columns {
    private Columns() {}

    /** Empty for NULL. */
    public static double[] doubles(ResultSet row, String column) throws SQLException {
        java.sql.Array array = row.getArray(column);
        return array == null
                ? new double[0]
                : Stream.of((Double[]) array.getArray())
                        .mapToDouble(Double::doubleValue)
                        .toArray();
    }

    public static List<String> texts(ResultSet row, String column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }

    public static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    /** The start of the text, without the NUL that PostgreSQL refuses. */
    public static String storable(String text, int limit) {
        return text.substring(0, Math.min(text.length(), limit)).replace('\0', '\uFFFD');
    }
}
