package io.infill.text.table;

import io.infill.text.TextSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a text line by line, and keeps no more of a line than a limit. */
final class Lines implements Closeable {
    private final Reader in;
    private final char[] buffer = new char[8192];
    private int position;
    private int filled;

    Lines(TextSource text) throws IOException {
        in = text.open();
    }

    /** The next line with its ending, or null. Of a longer line than the limit, the rest is skipped. */
    @Nullable
    String next(int limit) throws IOException {
        StringBuilder line = new StringBuilder();
        while (available()) {
            int from = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            line.append(buffer, from, Math.min(position - from, Math.max(0, limit + 1 - line.length())));
            if (position < filled) {
                char ending = buffer[position++];
                line.append(ending);
                if (ending == '\r' && available() && buffer[position] == '\n') {
                    line.append(buffer[position++]);
                }
                break;
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean available() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return position < filled;
    }
}
