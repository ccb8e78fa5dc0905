package io.infill.benchmarks.suite;

import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random functions that are added to every objective of a generated problem. Each is 0 on the Pareto set and positive
 * elsewhere, so the true front stays known. Their sizes are in units of the front's extent.
 */
record Penalties(ParetoSet set, UniformRandomProvider random) {
    private static final int SAMPLE = 101;

    /** A bowl whose axes differ in steepness by up to a hundred times. */
    ToDoubleFunction<ParetoSet.Place> smooth(double median) {
        double spread = random.nextDouble(0, 2);
        double[] weights = random.doubles(set.offsets())
                .map(share -> StrictMath.pow(10, -spread * share))
                .toArray();
        return scaled(median, place -> place.overshoot() + sum(place, (i, z) -> weights[i] * z[i] * z[i]));
    }

    /** A bowl with ripples, and so with many local fronts. */
    ToDoubleFunction<ParetoSet.Place> rugged() {
        ToDoubleFunction<ParetoSet.Place> bowl = smooth(1.5);
        double waves = 2 * Math.PI * random.nextDouble(3, 6);
        return place -> bowl.applyAsDouble(place)
                + 0.3 / set.offsets() * sum(place, (i, z) -> 1 - StrictMath.cos(waves * z[i]));
    }

    /** A narrow basin, beside a wide one that is not as deep. */
    ToDoubleFunction<ParetoSet.Place> deceptive() {
        double[] decoy =
                set.locate(RandomStreams.point(set.variables(), random)).offset();
        ToDoubleFunction<ParetoSet.Place> narrow = scaled(
                random.nextDouble(2, 4), place -> place.overshoot() + ParetoSet.dot(place.offset(), place.offset()));
        ToDoubleFunction<ParetoSet.Place> wide =
                scaled(0.8, place -> place.overshoot() + UnitCube.squaredDistance(place.offset(), decoy));
        return place -> Math.min(narrow.applyAsDouble(place), 0.25 + wide.applyAsDouble(place));
    }

    /** Steep walls about a curved floor, which falls gently. */
    ToDoubleFunction<ParetoSet.Place> valley() {
        double[] slopes = random.doubles(set.offsets(), -0.8, 0.8).toArray();
        double[] curves = random.doubles(set.offsets(), -3, 3).toArray();
        ToDoubleFunction<ParetoSet.Place> walls = scaled(
                random.nextDouble(5, 20),
                place -> sum(place, (i, z) -> {
                    double off = i == 0 ? 0 : z[i] - z[i - 1] * (slopes[i] + curves[i] * z[i - 1]);
                    return off * off;
                }));
        ToDoubleFunction<ParetoSet.Place> floor =
                scaled(0.7, place -> place.overshoot() + place.offset()[0] * place.offset()[0]);
        return place -> walls.applyAsDouble(place) + floor.applyAsDouble(place);
    }

    /** A bowl with steps in it, some of them right beside the Pareto set. */
    ToDoubleFunction<ParetoSet.Place> jumps() {
        ToDoubleFunction<ParetoSet.Place> penalty = smooth(1);
        for (int step = 0; step < 6; step++) {
            double[] normal = ParetoSet.direction(set.offsets(), random);
            double distance = random.nextDouble(0.01, 0.15);
            double height = random.nextDouble(0.1, 0.6);
            ToDoubleFunction<ParetoSet.Place> below = penalty;
            penalty = place ->
                    below.applyAsDouble(place) + (ParetoSet.dot(normal, place.offset()) > distance ? height : 0);
        }
        return penalty;
    }

    /** A curved function of either sign that is 0 on the Pareto set, as a solver's output about its target is. */
    ToDoubleFunction<ParetoSet.Place> response() {
        double[] slope = ParetoSet.direction(set.offsets(), random);
        double[] curve = ParetoSet.direction(set.offsets(), random);
        return place -> ParetoSet.dot(slope, place.offset())
                + 2 * StrictMath.pow(ParetoSet.dot(curve, place.offset()), 2)
                + place.overshoot();
    }

    /** The function times the factor that gives it a median over the whole cube. */
    ToDoubleFunction<ParetoSet.Place> scaled(double median, ToDoubleFunction<ParetoSet.Place> function) {
        double factor = median
                / IntStream.range(0, SAMPLE)
                        .mapToDouble(
                                i -> function.applyAsDouble(set.locate(RandomStreams.point(set.variables(), random))))
                        .sorted()
                        .toArray()[SAMPLE / 2];
        return place -> factor * function.applyAsDouble(place);
    }

    private interface Term {
        double of(int index, double[] offset);
    }

    private static double sum(ParetoSet.Place place, Term term) {
        return IntStream.range(0, place.offset().length)
                .mapToDouble(i -> term.of(i, place.offset()))
                .sum();
    }
}
