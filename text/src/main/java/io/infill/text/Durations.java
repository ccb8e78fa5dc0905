package io.infill.text;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them. */
public final class Durations {
    public static final String EXPECTED = "a time above zero, such as 90s, 10m, 1.5h, 2d or 01:30:00";

    private static final Pattern WITH_UNIT = Pattern.compile("(\\d{1,8}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h|d)?");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d):([0-5]\\d)");
    private static final Duration LONGEST = Duration.ofDays(3650);

    private Durations() {}

    /** A bare number is in seconds. */
    public static Optional<Duration> parse(String text) {
        Matcher amount = WITH_UNIT.matcher(text.strip().toLowerCase(Locale.ROOT));
        Matcher clock = CLOCK.matcher(text.strip());
        Duration duration = Duration.ZERO;
        if (amount.matches()) {
            double millis = switch (String.valueOf(amount.group(2))) {
                case "ms" -> 1;
                case "m", "min" -> 60_000;
                case "h" -> 3_600_000;
                case "d" -> 86_400_000;
                default -> 1000;
            };
            duration = Duration.ofMillis(Math.round(Double.parseDouble(amount.group(1)) * millis));
        } else if (clock.matches()) {
            duration = Duration.parse(clock.replaceFirst("PT$1H$2M$3S"));
        }
        return duration.isZero() || duration.compareTo(LONGEST) > 0 ? Optional.empty() : Optional.of(duration);
    }

    /** As in 1h30m or 0.5s. */
    public static String format(Duration duration) {
        return duration.toString().substring(2).toLowerCase(Locale.ROOT);
    }
}
