package io.infill.job.rest;

import io.infill.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the parts that are built to one design turn out.
 *
 * @param required the yield that a robust job asks for
 * @param estimate what the models say now
 * @param before what they said before any built part was simulated, if any was
 * @param summary the answer in a few sentences
 * @param remarks what it cannot allow for
 */
public record ToleranceReport(
        int number,
        @Nullable Double required,
        Modelled estimate,
        @Nullable Modelled before,
        @Nullable Counted simulated,
        String summary,
        List<String> remarks) {

    /**
     * @param yield the share of parts that meet all constraints, between the two that the models' uncertainty allows
     * @param constraints those on outputs, by their margins
     * @param breakingLimits the share of parts that break a constraint on the variables alone
     */
    public record Modelled(
            double yield,
            double yieldLow,
            double yieldHigh,
            List<Varying> objectives,
            List<Varying> constraints,
            double breakingLimits) {}

    /**
     * Simulated parts. The yield has an exact 95% confidence interval, and is 0 while there are none.
     *
     * @param count how many have a result
     * @param failed how many of those failed to simulate; they do not pass
     * @param pending how many more are queued or running
     * @param numbers of the designs that they are stored as
     * @param message what they wait for, or why some were dropped
     */
    public record Counted(
            int count,
            int passed,
            int failed,
            int pending,
            double yield,
            double yieldLow,
            double yieldHigh,
            List<Varying> objectives,
            List<Varying> constraints,
            List<Integer> numbers,
            String message) {}

    /**
     * An objective, or a constraint's margin, over the parts.
     *
     * @param sd how uncertain the mean is, as a standard deviation
     * @param spread the standard deviation among the parts
     * @param breaking of a constraint, the share of parts that break it
     * @param shares of the variance that each tolerance causes, by variable; only the models give them
     */
    public record Varying(
            String name,
            double mean,
            @Nullable Double sd,
            @Nullable Double spread,
            @Nullable Double breaking,
            Map<String, Double> shares) {
        /** The tolerance that causes most of the scatter, if there is any scatter. */
        public Optional<Map.Entry<String, Double>> mainCause() {
            return shares.entrySet().stream()
                    .filter(share -> share.getValue() > 0)
                    .max(Map.Entry.comparingByValue());
        }
    }

    /** Such as 97.3%. Only all parts are 100%, and only none are 0%. */
    public static String percent(double share) {
        long permille = Math.round(1000 * share);
        return Numbers.format(
                        (share > 1e-6 && share < 1 - 1e-6 ? Math.max(1, Math.min(999, permille)) : permille) / 10.0)
                + "%";
    }

    /** Such as "97.3% (91% to 99.2%)". */
    public static String percent(double share, double low, double high) {
        return percent(share) + " (" + percent(low) + " to " + percent(high) + ")";
    }
}
