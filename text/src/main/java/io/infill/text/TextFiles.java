package io.infill.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decodes a text file in whatever encoding an editor or a spreadsheet saved it. */
public final class TextFiles {
    static final int SNIFFED_BYTES = 400;

    private TextFiles() {}

    /** The whole of a {@link TextSource}. */
    public static String decode(byte[] bytes) {
        return TextSource.of(bytes).text();
    }

    static void refuseArchive(byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InvalidInputException("", "This is a workbook or an archive, not text. Save it as CSV or text.");
        }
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

    static Optional<Charset> wideCharset(byte[] bytes) {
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

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
    }
}
