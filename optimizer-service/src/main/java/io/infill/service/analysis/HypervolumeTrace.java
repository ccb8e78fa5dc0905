package io.infill.service.analysis;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.math.pareto.Pareto;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a hypervolume while designs arrive, and measures it only every so many evaluations. */
public final class HypervolumeTrace {
    /**
     * @param cost how much of the budget those evaluations spent; imported designs count as neither
     * @param least the minimised objective's best value, if there is only one objective
     */
    public record Step(
            int evaluations,
            double cost,
            double hypervolume,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double least) {}

    private final double[] reference;
    private final int interval;
    private final List<double[]> front = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private int spent;
    private double cost;
    private boolean changed;
    private double volume;
    private @Nullable Double least;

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
        if (point.length == 1 && (least == null || point[0] < least)) {
            least = point[0];
            changed = true;
        }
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
        steps.add(new Step(spent, cost, volume, least));
    }
}
