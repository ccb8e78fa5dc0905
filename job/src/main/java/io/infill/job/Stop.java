package io.infill.job;

import io.infill.text.Durations;
import io.infill.text.InvalidInputException;
import io.infill.text.Numbers;
import io.infill.text.document.Node;
import io.infill.text.expression.Expression;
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
 * @param target what a feasible design must meet
 */
public record Stop(Optional<Instant> deadline, Optional<Duration> after, OptionalInt stall, Optional<Target> target) {
    static final Stop NEVER = new Stop(Optional.empty(), Optional.empty(), OptionalInt.empty(), Optional.empty());

    /** @param text as it was written */
    public record Target(String text, Expression condition) {}

    static Stop read(Node node, Scope scope, Goals goals, boolean noisy) {
        Node.Mapping stop = node.mapping();
        // Parsed before the keys are checked: a comma in it makes stray keys, and the parser explains that.
        Optional<Target> target = stop.optional("target").map(source -> target(source, scope, goals, noisy));
        stop.allowing(List.of("deadline", "after", "stall", "target"));
        return new Stop(
                stop.optional("deadline").map(Stop::instant),
                stop.optional("after").map(Stop::span),
                JobFile.count(stop, "stall", JobSpec.MAX_BUDGET),
                target);
    }

    private static Target target(Node source, Scope scope, Goals goals, boolean noisy) {
        Expression condition = scope.read(source);
        ListScope.requireNumber(condition, source.place(), "max(stress) <= 200");
        if (!(condition instanceof Expression.Call call && call.operator().condition())
                || condition.names().findAny().isEmpty()) {
            throw source.place()
                    .error(source.shown() + " is no condition on a design. Compare, as in 'misfit <= 1e-3'.");
        }
        goals.outputsOf(condition).stream()
                .filter(name -> !goals.readOutputs().contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw source.place()
                            .error(
                                    InvalidInputException.quote(name)
                                            + " is nothing that the job's other formulas name. Correct it or, if it is an output, use it under 'define' too.");
                });
        if (noisy) {
            throw source.place()
                    .error(
                            "In a noisy job one lucky result would meet the target. Remove it, and use the budget or 'stall'.");
        }
        return new Target(source.text(), condition);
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
