package io.infill.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Carries any file as text: as it is if it is UTF-8, and otherwise as a data URL (RFC 2397). */
public final class DataUrls {
    private static final Pattern PREFIX = Pattern.compile("data:[\\w/+.-]+;base64,");

    private DataUrls() {}

    public static String unlessText(String name, byte[] content) {
        String text = new String(content, UTF_8);
        String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String type = switch (ending) {
            case "png", "jpeg", "gif", "webp" -> "image/" + ending;
            case "jpg" -> "image/jpeg";
            case "svg" -> "image/svg+xml";
            default -> "application/octet-stream";
        };
        boolean survives =
                Arrays.equals(text.getBytes(UTF_8), content) && !text.contains("\0") && !text.startsWith("data:");
        return survives && !type.startsWith("image/")
                ? text
                : "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
    }

    /** The file's own bytes again. */
    public static byte[] content(String carried) {
        Matcher prefix = PREFIX.matcher(carried);
        try {
            return prefix.lookingAt()
                    ? Base64.getDecoder().decode(carried.substring(prefix.end()))
                    : carried.getBytes(UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return carried.getBytes(UTF_8);
        }
    }
}
