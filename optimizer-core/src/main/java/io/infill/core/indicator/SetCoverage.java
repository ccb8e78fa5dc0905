package io.infill.core.indicator;

import io.infill.core.math.pareto.Pareto;
import java.util.List;

/** The C metric of Zitzler, Deb and Thiele (2000). */
public final class SetCoverage {
    private SetCoverage() {}

    /** The share of {@code covered} that some point of {@code covering} is nowhere worse than; 1 if it is empty. */
    public static double of(List<double[]> covering, List<double[]> covered) {
        return covered.stream()
                .mapToDouble(target -> covering.stream().anyMatch(point -> Pareto.covers(point, target)) ? 1 : 0)
                .average()
                .orElse(1);
    }
}
