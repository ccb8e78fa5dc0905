package io.infill.core.auto.policy;

import io.infill.core.api.Design;
import io.infill.core.api.Fidelity;
import io.infill.core.api.Setup;
import java.util.List;
import java.util.Optional;

/**
 * Where a job stands in its budget, in runs of the last level.
 *
 * @param proposed how many designs the method has proposed
 * @param onCoarseRuns what its runs of other levels have cost
 */
public record Spending(Optional<Fidelity> levels, int budget, double left, int proposed, double onCoarseRuns) {

    /** @param designs the job's evaluated and pending ones */
    public static Spending of(Setup setup, List<Design> designs, double left, int proposed) {
        Optional<Fidelity> levels = setup.problem().fidelity();
        double coarse = levels.map(fidelity -> designs.stream()
                        .filter(design -> fidelity.level(design) < fidelity.lastLevel())
                        .mapToDouble(fidelity::cost)
                        .sum())
                .orElse(0.0);
        return new Spending(levels, setup.budget(), left, proposed, Math.min(coarse, setup.budget() - left));
    }

    public Spending after(Design design) {
        double cost = levels.map(fidelity -> fidelity.cost(design)).orElse(1.0);
        boolean coarse = levels.filter(fidelity -> fidelity.level(design) < fidelity.lastLevel())
                .isPresent();
        return new Spending(levels, budget, left - cost, proposed + 1, onCoarseRuns + (coarse ? cost : 0));
    }

    /** With levels, whether a run of the last can still be paid for. Without, the caller does the counting. */
    public boolean allowsARun() {
        return levels.isEmpty() || left >= 1 - 1e-9;
    }

    double spent() {
        return budget - left;
    }
}
