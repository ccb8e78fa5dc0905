package io.infill.core.auto.acquisition;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The expected hypervolume that a point with independent normal objectives adds to a front, in the front's scale. */
interface HypervolumeImprovement extends ExpectedGain.Measure {

    /** Adds a point to the front. */
    void add(double[] point);

    /** Exact while the front cuts the space into few enough boxes, and else an estimate. */
    static HypervolumeImprovement over(List<double[]> front, ReferencePoint reference, UniformRandomProvider random) {
        BoxDecomposition exact = new BoxDecomposition(reference);
        if (reference.far().length > BoxDecomposition.MOST_OBJECTIVES) {
            return estimated(front, reference, random);
        }
        for (double[] member : front) {
            exact.add(member);
            if (member.length > 3 && exact.boxes() > BoxDecomposition.MOST_BOXES) {
                return estimated(front, reference, random);
            }
        }
        return exact;
    }

    private static HypervolumeImprovement estimated(
            List<double[]> front, ReferencePoint reference, UniformRandomProvider random) {
        HypervolumeImprovement estimate = new RandomScalarizations(reference, random);
        front.forEach(estimate::add);
        return estimate;
    }
}
