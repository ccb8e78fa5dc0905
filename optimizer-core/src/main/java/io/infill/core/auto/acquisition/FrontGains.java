package io.infill.core.auto.acquisition;

import io.infill.core.surrogate.data.ObjectiveScale;
import io.infill.core.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The ways in which a design can improve a front, to which the picks of a batch are added as they are made. */
public final class FrontGains {

    private final ObjectiveScale scale;
    private final ReferencePoint reference;
    private final HypervolumeImprovement volume;
    private final EndImprovement ends;
    private int size;

    /** @param front the objectives of the designs to improve on */
    public FrontGains(
            List<double[]> front, ObjectiveScale scale, ReferencePoint reference, UniformRandomProvider random) {
        this.scale = scale;
        this.reference = reference;
        volume = HypervolumeImprovement.over(front.stream().map(scale::scaled).toList(), reference, random);
        ends = new EndImprovement(reference.floor());
        front.stream().map(scale::scaled).forEach(ends::add);
        size = front.size();
    }

    /** Takes a feasible design to have these objectives, so that the next pick goes elsewhere. */
    public void add(double[] objectives) {
        volume.add(scale.scaled(objectives));
        ends.add(scale.scaled(objectives));
        size++;
    }

    public int size() {
        return size;
    }

    public ExpectedGain hypervolume() {
        return new ExpectedGain(volume, scale, reference);
    }

    public ExpectedGain ends() {
        return new ExpectedGain(ends, scale, reference);
    }

    /** Leaves out most of the gain that is nearly sure, as that can still be collected later. */
    public ExpectedGain uncertainHypervolume() {
        return new ExpectedGain(
                (mean, deviation) -> {
                    double expected = volume.expected(mean, deviation);
                    double sure = volume.expected(
                            mean,
                            Arrays.stream(deviation)
                                    .map(value -> value * Tuning.NEARLY_SURE)
                                    .toArray());
                    // Near a floor, doubt can lower the gain.
                    return expected - Tuning.SURE_DISCOUNT * Math.min(expected, sure);
                },
                scale,
                reference);
    }
}
