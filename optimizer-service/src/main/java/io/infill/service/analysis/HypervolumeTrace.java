package io.infill.service.analysis;

import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import java.util.ArrayList;
import java.util.List;

/** Follows a hypervolume while designs arrive, and measures it only every so many evaluations. */
public final class HypervolumeTrace {
    /** @param cost how much of the budget those evaluations spent; imported designs count as neither */
    public record Step(int evaluations, double cost, double hypervolume) {}

    private final double[] reference;
    private final int interval;
    private final List<double[]> front = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private int spent;
    private double cost;
    private boolean changed;
    private double volume;

    HypervolumeTrace(double[] reference, int interval) {
        this.reference = reference;
        this.interval = interval;
    }

    /** Counts an evaluation, before its result is added. */
    void spend(double itsCost) {
        if (spent % interval == 0 && (spent > 0 || changed)) {
            measure();
        }
        spent++;
        cost += itsCost;
    }

    /** Takes the minimised objectives of a feasible design. */
    void add(double[] point) {
        if (Pareto.covers(point, reference) && front.stream().noneMatch(member -> Pareto.covers(member, point))) {
            front.removeIf(member -> Pareto.covers(point, member));
            front.add(point);
            changed = true;
        }
    }

    List<Step> finish() {
        measure();
        return List.copyOf(steps);
    }

    private void measure() {
        if (changed) {
            volume = Hypervolume.of(front, reference).value();
            changed = false;
        }
        steps.add(new Step(spent, cost, volume));
    }
}
