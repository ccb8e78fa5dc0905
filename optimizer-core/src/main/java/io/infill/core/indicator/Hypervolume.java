package io.infill.core.indicator;

import io.infill.core.math.pareto.Pareto;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The volume that a set of minimised points dominates, up to a reference point.
 *
 * @param estimated whether the value is a seeded Monte Carlo estimate, as it is above five objectives
 */
public record Hypervolume(double value, boolean estimated) {
    public static final int MOST_EXACT_OBJECTIVES = 5;

    /** Points that are dominated, or not better than the reference in every objective, add nothing. */
    public static Hypervolume of(List<double[]> points, double[] reference) {
        List<double[]> boxes = new ArrayList<>();
        for (double[] point : points) {
            if (IntStream.range(0, reference.length).allMatch(i -> point[i] < reference[i])) {
                boxes.add(point);
            }
        }
        List<double[]> front = Pareto.nondominated(boxes);
        return reference.length <= MOST_EXACT_OBJECTIVES
                ? new Hypervolume(ExactVolume.of(front, reference), false)
                : new Hypervolume(SampledVolume.of(front, reference), true);
    }
}
