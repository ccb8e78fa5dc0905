package io.infill.job.expression;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The demand that {@code lower <= upper}, or {@code lower < upper} if strict. */
public record Inequality(String text, Expression lower, Expression upper, boolean strict) {
    /** By how much it is broken; zero or less when it is met. */
    public double excess(ToDoubleFunction<String> values) {
        double excess = lower.evaluate(values) - upper.evaluate(values);
        return strict && excess == 0 ? Double.MIN_NORMAL : excess;
    }

    public Stream<String> names() {
        return Stream.concat(lower.names(), upper.names());
    }

    public Inequality substitute(Map<String, Expression> replacements) {
        return new Inequality(text, lower.substitute(replacements), upper.substitute(replacements), strict);
    }
}
