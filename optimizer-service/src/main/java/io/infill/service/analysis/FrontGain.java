package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** By what share some designs improve a front. All objectives are minimised. */
final class FrontGain {
    /** A best value this near zero, beside the other results, has arrived. */
    private static final double SMALLEST_SCALE = 1e-3;

    private FrontGain() {}

    /**
     * The gain in hypervolume up to just behind the designs. A single best value has no extent, so its gain is relative
     * to its size, or to its lead over the median of all results if that is less.
     */
    static double of(List<double[]> front, List<double[]> added, List<double[]> all) {
        List<double[]> improved = Pareto.nondominated(
                Stream.concat(front.stream(), added.stream()).toList());
        if (improved.stream().allMatch(point -> Arrays.equals(point, improved.get(0)))
                && front.stream().allMatch(point -> Arrays.equals(point, front.get(0)))) {
            return IntStream.range(0, improved.get(0).length)
                    .mapToDouble(objective -> {
                        double before = front.get(0)[objective];
                        double now = improved.get(0)[objective];
                        double lead = Math.max(
                                        before,
                                        all.stream()
                                                .mapToDouble(point -> point[objective])
                                                .sorted()
                                                .toArray()[all.size() / 2])
                                - now;
                        return before == now
                                ? 0
                                : (before - now) / Math.max(SMALLEST_SCALE * lead, Math.min(Math.abs(before), lead));
                    })
                    .max()
                    .orElseThrow();
        }
        double[] reference = DefaultReference.behind(
                Stream.concat(front.stream(), improved.stream()).toList());
        return Hypervolume.of(improved, reference).value()
                        / Hypervolume.of(front, reference).value()
                - 1;
    }
}
