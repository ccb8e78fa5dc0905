package io.infill.job;

import io.infill.core.api.Variable;
import io.infill.text.Numbers;
import io.infill.text.Spelling;
import io.infill.text.TextFiles;
import io.infill.text.expression.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A variable as the job file gives it.
 *
 * @param domain its values; for a pinned variable, a choice of one
 * @param numeric whether it holds numbers, and not labels
 * @param integer whether the file says {@code type: integer}
 * @param dimension its place in a design; a pinned variable has none
 * @param when the condition under which it matters, as it was written
 */
public record JobVariable(
        Variable domain,
        boolean numeric,
        boolean integer,
        int dimension,
        Optional<String> unit,
        Optional<String> when) {
    static final int PINNED = -1;
    private static final double STEP_TOLERANCE = 1e-9;

    public String name() {
        return domain.name();
    }

    public boolean pinned() {
        return dimension == PINNED;
    }

    JobVariable pinnedAt(String text) {
        return new JobVariable(new Variable.Choice(name(), List.of(text)), numeric, integer, PINNED, unit, when);
    }

    /** The number that a design's entry stands for. For a label, that is its index. */
    public double number(double entry) {
        if (!numeric || !(domain instanceof Variable.Choice choice)) {
            return entry;
        }
        if (entry == Math.rint(entry) && entry >= 0 && entry < choice.labels().size()) {
            return Double.parseDouble(choice.labels().get((int) entry));
        }
        return choice.number(entry);
    }

    /** What a formula reads for a value, allowed or not; NaN for an unlisted label. */
    double number(String text) {
        return (numeric ? Numbers.parse(text) : entry(text)).orElse(Double.NaN);
    }

    /** For a number that an ordered list lacks, an entry between those of its neighbours, or beyond the ends. */
    OptionalDouble entryBetween(String text) {
        double number = number(text);
        if (!numeric
                || !(domain instanceof Variable.Choice choice)
                || choice.numbers().size() < 2
                || !Double.isFinite(number)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(choice.entry(number));
    }

    /** Whether every value is a whole number, as those of a range with a step of 5 are. */
    public boolean whole() {
        if (domain instanceof Variable.Real real) {
            return real.step() > 0 && Numbers.isWhole(real.step()) && Numbers.isWhole(real.min());
        }
        return !(domain instanceof Variable.Choice choice)
                || (numeric && choice.labels().stream().allMatch(label -> label.matches("-?\\d{1,15}")));
    }

    /** An entry as a table shows it. */
    public String text(double entry) {
        return domain instanceof Variable.Choice choice ? choice.labels().get((int) entry) : Numbers.format(entry);
    }

    /** A design's entry for a text, whether or not it lies within the bounds. */
    OptionalDouble entry(String text) {
        return domain instanceof Variable.Choice choice ? index(choice.labels(), text) : Numbers.parse(text);
    }

    /** The allowed value that an entry is, but for rounding. */
    OptionalDouble admit(double entry) {
        if (domain instanceof Variable.Real real && real.step() > 0) {
            double nearest = real.level((long) Math.max(
                    0, Math.min(real.levels() - 1, Math.rint((entry - real.min()) / real.step()))));
            return Math.abs(nearest - entry) <= STEP_TOLERANCE * real.step()
                    ? OptionalDouble.of(nearest)
                    : OptionalDouble.empty();
        }
        if (domain instanceof Variable.Whole whole) {
            double nearest = Math.rint(entry) + 0.0;
            boolean fits = Math.abs(nearest - entry) <= STEP_TOLERANCE
                    && nearest >= (double) whole.min()
                    && nearest <= (double) whole.max();
            return fits ? OptionalDouble.of(nearest) : OptionalDouble.empty();
        }
        if (domain instanceof Variable.Real real) {
            double nearest = Math.max(real.min(), Math.min(real.max(), entry));
            return alike(nearest, entry) ? OptionalDouble.of(nearest) : OptionalDouble.empty();
        }
        return OptionalDouble.of(entry);
    }

    /** What it may hold, in words. */
    String allowed() {
        if (domain instanceof Variable.Real real) {
            return "a number from " + Numbers.format(real.min()) + " to " + Numbers.format(real.max())
                    + (real.step() > 0 ? " in steps of " + Numbers.format(real.step()) : "");
        }
        if (domain instanceof Variable.Whole whole) {
            return "a whole number from " + whole.min() + " to " + whole.max();
        }
        return (pinned() ? "its pinned value " : "one of ") + Spelling.list(((Variable.Choice) domain).labels());
    }

    private OptionalDouble index(List<String> labels, String text) {
        int exact = labels.indexOf(text);
        if (exact >= 0) {
            return OptionalDouble.of(exact);
        }
        double number = Numbers.parse(text).orElse(Double.NaN);
        int[] alike = IntStream.range(0, labels.size())
                .filter(i -> numeric
                        ? alike(number(i), number)
                        : TextFiles.fold(labels.get(i)).equals(TextFiles.fold(text)))
                .toArray();
        return alike.length == 1
                ? OptionalDouble.of(alike[0])
                : Arrays.stream(alike)
                        .filter(i -> numeric && number(i) == number)
                        .asDoubleStream()
                        .findFirst();
    }

    /** Equal but for binary rounding, as 0.1 + 0.2 and 0.3 are. */
    private static boolean alike(double a, double b) {
        return Operator.EQUAL.apply(a, b) > 0;
    }
}
