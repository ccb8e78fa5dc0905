package io.infill.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decodes a text file in whatever encoding an editor or a spreadsheet saved it. */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 400;

    private TextFiles() {}

    /** The text without its byte-order mark. Bytes that are neither UTF-16, UTF-32 nor UTF-8 are Windows-1252. */
    public static String decode(byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InvalidInputException("", "This is a workbook or an archive, not text. Save it as CSV or text.");
        }
        String text = wideCharset(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes));
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException("", "This is a binary file, not text. Save it as UTF-8 text.");
        }
        int start = 0;
        while (text.startsWith("\uFEFF", start)) {
            start++;
        }
        // DOS tools end a file with Ctrl-Z.
        return text.substring(start, text.endsWith("\u001A") ? text.length() - 1 : text.length());
    }

    /** For what a program wrote, where a stray byte in one place must not hide the numbers in another. */
    public static String decodeLeniently(byte[] bytes) {
        return new String(bytes, wideCharset(bytes).orElse(StandardCharsets.UTF_8))
                .replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ');
    }

    /** One spelling for text that differs only in letter case, width, or how its accents are encoded. */
    public static String fold(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** Strips white space, the no-break kinds too. */
    public static String trim(String text) {
        return text.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    }

    private static Optional<Charset> wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= length / 4) {
            return Optional.empty();
        }
        return Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }

    private static String narrow(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            refuseMixture(new String(bytes, StandardCharsets.UTF_8));
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Windows-1252 text all but never forms UTF-8 characters, so where some do, reading it as that would garble them. */
    private static void refuseMixture(String asUtf8) {
        if (asUtf8.chars().anyMatch(character -> character > 0x7F && character != '\uFFFD')) {
            int line = (int)
                    asUtf8.substring(0, asUtf8.indexOf('\uFFFD') + 1).lines().count();
            throw new InvalidInputException(
                    "", line, "The text is neither UTF-8 nor Windows-1252 throughout. Save the file as UTF-8.");
        }
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
    }
}
