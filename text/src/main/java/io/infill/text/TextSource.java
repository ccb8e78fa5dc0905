package io.infill.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** A text that can be read again and again without being held in memory. */
public final class TextSource {
    private static final int BUFFER = 8192;

    /** Gives the same bytes each time. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    private interface Characters {
        Reader open() throws IOException;
    }

    private final Characters characters;
    private final long start;
    private final long end;

    private TextSource(Characters characters, long start, long end) {
        this.characters = characters;
        this.start = start;
        this.end = end;
    }

    public static TextSource of(String text) {
        return new TextSource(() -> new StringReader(text), 0, text.length());
    }

    public static TextSource of(byte[] file) {
        return of(() -> new ByteArrayInputStream(file));
    }

    /** The text without its byte-order mark. Bytes that are neither UTF-16, UTF-32 nor UTF-8 are Windows-1252. */
    public static TextSource of(Bytes file) {
        try {
            Optional<Charset> wide;
            try (InputStream in = file.open()) {
                byte[] head = in.readNBytes(TextFiles.SNIFFED_BYTES);
                TextFiles.refuseArchive(head);
                wide = TextFiles.wideCharset(head);
            }
            return wide.isPresent() ? measured(() -> new InputStreamReader(file.open(), wide.get())) : narrow(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public Reader open() throws IOException {
        Reader all = characters.open();
        all.skip(start);
        return new Reader() {
            private long left = end - start;

            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = left == 0 ? -1 : all.read(buffer, offset, (int) Math.min(length, left));
                left -= Math.max(0, count);
                return count;
            }

            @Override
            public void close() throws IOException {
                all.close();
            }
        };
    }

    public String text() {
        try (Reader in = open()) {
            StringWriter text = new StringWriter();
            in.transferTo(text);
            return text.toString();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static TextSource narrow(Bytes file) throws IOException {
        try {
            return measured(() -> new InputStreamReader(file.open(), StandardCharsets.UTF_8.newDecoder()));
        } catch (CharacterCodingException notUtf8) {
            TextSource windows = measured(() -> new InputStreamReader(file.open(), Charset.forName("windows-1252")));
            refuseMixture(file);
            return windows;
        }
    }

    private static TextSource measured(Characters characters) throws IOException {
        long marks = 0;
        long length = 0;
        char last = 0;
        try (Reader in = characters.open()) {
            char[] buffer = new char[BUFFER];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    last = buffer[i];
                    if (last == 0) {
                        throw new InvalidInputException("", "This is a binary file, not text. Save it as UTF-8 text.");
                    }
                    marks += last == '\uFEFF' && marks == length ? 1 : 0;
                    length++;
                }
            }
        }
        // DOS tools end a file with Ctrl-Z.
        return new TextSource(characters, marks, last == '\u001A' ? length - 1 : length);
    }

    /** Windows-1252 text all but never forms UTF-8 characters, so where some do, reading it as that would garble them. */
    private static void refuseMixture(Bytes file) throws IOException {
        boolean anyUtf8 = false;
        int strayLine = 0;
        try (LineNumberReader in = new LineNumberReader(new InputStreamReader(file.open(), StandardCharsets.UTF_8))) {
            for (int character = in.read(); character >= 0; character = in.read()) {
                anyUtf8 |= character > 0x7F && character != '\uFFFD';
                strayLine = strayLine == 0 && character == '\uFFFD' ? in.getLineNumber() + 1 : strayLine;
            }
        }
        if (anyUtf8) {
            throw new InvalidInputException(
                    "", strayLine, "The text is neither UTF-8 nor Windows-1252 throughout. Save the file as UTF-8.");
        }
    }
}
