package io.infill.extension.command;

import io.infill.job.rest.JobView;
import io.infill.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers, times and users' text for a terminal. */
public final class Words {
    private Words() {}

    /** Five significant digits, without trailing zeros. */
    public static String number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return value == null ? "-" : value.toString();
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(5)).stripTrailingZeros();
        if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Such as "300 numbers, least -1.5, greatest 2". */
    public static String list(double[] list) {
        DoubleSummaryStatistics finite =
                Arrays.stream(list).filter(Double::isFinite).summaryStatistics();
        return count(list.length, "number")
                + (finite.getCount() == 0
                        ? ""
                        : ", least " + number(finite.getMin()) + ", greatest " + number(finite.getMax()))
                + (finite.getCount() < list.length ? ", " + (list.length - finite.getCount()) + " not finite" : "");
    }

    public static String time(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + " h " + time.toMinutesPart() + " min";
        }
        return time.toMinutes() > 0
                ? time.toMinutes() + " min " + time.toSecondsPart() + " s"
                : time.toSeconds() + " s";
    }

    /** Without control characters, through which text could command the terminal. */
    public static String harmless(String text) {
        return text.replaceAll("[\\p{Cc}]", " ");
    }

    /** The end of a log, made harmless. */
    public static List<String> lastLines(String log, int most) {
        List<String> lines = log.strip().lines().map(Words::harmless).toList();
        return lines.subList(Math.max(0, lines.size() - most), lines.size());
    }

    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The budget spent: a whole number, unless the job has had levels. */
    public static double cost(JobView job) {
        return job.counts().cost();
    }

    private static String spending(JobView job) {
        if (job.fidelity() == null) {
            return (Numbers.isWhole(cost(job)) ? Numbers.format(cost(job)) : number(cost(job))) + "/" + job.budget()
                    + " evaluations";
        }
        return String.format(
                Locale.ROOT,
                "cost %.1f/%s in %s (%s)",
                cost(job),
                job.budget(),
                count(job.counts().spent(), "run"),
                harmless(job.fidelity().levels().stream()
                        .map(level -> level.runs() + " at " + level.value())
                        .collect(Collectors.joining(", "))));
    }

    /** Such as "120/300 evaluations, 2 failed, hypervolume 3.2e-7". */
    public static String progress(JobView job) {
        String hypervolume = job.hypervolume() == null
                ? ""
                : ", hypervolume " + (job.hypervolumeEstimated() ? "about " : "") + number(job.hypervolume());
        return spending(job) + ", "
                + job.counts().failed() + " failed"
                + (job.counts().withdrawn() > 0 ? ", " + job.counts().withdrawn() + " withdrawn" : "")
                + (job.counts().superseded() > 0
                        ? ", " + job.counts().superseded() + " from an earlier simulation"
                        : "")
                + hypervolume;
    }
}
