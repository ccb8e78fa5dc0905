package io.infill.core.insight;

import io.infill.core.api.Estimate;
import java.util.List;

/**
 * What the models expect of the parts that are built to one design.
 *
 * @param yield the share that meet all constraints, allowing for the models' uncertainty. A part that is more likely to fail its simulation than not is a bad one.
 * @param yieldLow that share if every constraint is two of the models' standard deviations worse than predicted, and if
 *     each part fails whose nearest simulation did
 * @param yieldHigh and if every one is as much better
 * @param objectives minimised
 * @param constraints the excess of those that need a simulation, in the problem's order
 * @param breakingLimits the share of parts that break a constraint on the variables alone
 */
public record BuiltParts(
        double yield,
        double yieldLow,
        double yieldHigh,
        List<Goal> objectives,
        List<Goal> constraints,
        double breakingLimits) {
    /** Even at the low end, at most so many times the allowed share of parts may fail. */
    private static final double LEEWAY = 3;

    /**
     * @param mean over the parts, with the models' standard deviation
     * @param scatter the standard deviation among the parts
     * @param breaking of a constraint, the share of parts that break it
     * @param shares of the variance that each tolerance causes; all zero if there is none
     */
    public record Goal(Estimate mean, double scatter, double breaking, double[] shares) {}

    /** With a yield that is known from elsewhere. */
    public BuiltParts withYield(double other, double low, double high) {
        return new BuiltParts(other, low, high, objectives, constraints, breakingLimits);
    }

    /** Whether the yield is high enough, and the models can vouch for that. */
    public boolean meets(double required) {
        return yield >= required && yieldLow >= Math.max(required - (LEEWAY - 1) * (1 - required), required - 0.05);
    }
}
