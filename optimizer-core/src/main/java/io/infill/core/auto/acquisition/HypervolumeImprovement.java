package io.infill.core.auto.acquisition;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The expected hypervolume that a point with independent normal objectives adds to a front, in the front's scale. */
interface HypervolumeImprovement {
    double expected(double[] mean, double[] deviation);

    /** Adds a point to the front. */
    void add(double[] point);

    /** Exact while the front cuts the space into few enough boxes, and else an estimate. */
    static HypervolumeImprovement over(List<double[]> front, ReferencePoint reference, UniformRandomProvider random) {
        BoxDecomposition exact = new BoxDecomposition(reference);
        for (double[] member : front) {
            exact.add(member);
            if (member.length > 3 && (member.length > 6 || exact.boxes() > 3000)) {
                HypervolumeImprovement estimate = new RandomScalarizations(reference, random);
                front.forEach(estimate::add);
                return estimate;
            }
        }
        return reference.far().length > 6 ? new RandomScalarizations(reference, random) : exact;
    }
}
