package io.infill.job;

import io.infill.text.Durations;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * When a job ends before its budget does.
 *
 * @param deadline a point in time
 * @param after a time since the job was submitted
 * @param stall so many evaluations without a better front
 */
public record Stop(Optional<Instant> deadline, Optional<Duration> after, OptionalInt stall) {
    static final Stop NEVER = new Stop(Optional.empty(), Optional.empty(), OptionalInt.empty());

    static Stop read(Node node) {
        Node.Mapping stop = node.mapping().allowing(List.of("deadline", "after", "stall"));
        return new Stop(
                stop.optional("deadline").map(Stop::instant),
                stop.optional("after").map(Stop::span),
                JobFile.count(stop, "stall", JobSpec.MAX_BUDGET));
    }

    /** The earlier of the two time limits, for a job submitted at the given time. */
    public Optional<Instant> endOfTime(Instant submitted) {
        return Stream.concat(deadline.stream(), after.map(submitted::plus).stream())
                .min(Comparator.naturalOrder());
    }

    private static Instant instant(Node node) {
        try {
            return OffsetDateTime.parse(node.text().replace(' ', 'T')).toInstant();
        } catch (DateTimeParseException unreadable) {
            throw node.place()
                    .error(node.shown()
                            + " is no time with a zone. Write it like 2030-01-31T18:00+01:00, or use 'after: 36h'.");
        }
    }

    private static Duration span(Node node) {
        // A bare number could as well mean hours. A span of zero ends the job at once.
        String text = node.text();
        Optional<Duration> span =
                text.matches("0+(\\.0+)? ?[smhd]") ? Optional.of(Duration.ZERO) : Durations.parse(text);
        return span.filter(unused -> Numbers.parse(text).isEmpty())
                .orElseThrow(() ->
                        node.place().error(node.shown() + " is no length of time. Write it like 90s, 45m, 36h or 7d."));
    }
}
