package io.infill.core.auto.acquisition;

/**
 * Where a job stands in its budget, in runs of the last level.
 *
 * @param proposed how many designs the method has proposed
 * @param onCoarseRuns what its runs of other levels have cost
 */
public record Spending(int budget, double left, int proposed, double onCoarseRuns) {
    public Spending after(double cost, boolean coarse) {
        return new Spending(budget, left - cost, proposed + 1, onCoarseRuns + (coarse ? cost : 0));
    }

    /** Whether a run of the last level can still be paid for. */
    public boolean allowsARun() {
        return left >= 1 - 1e-9;
    }

    double shareSpent() {
        return 1 - left / budget;
    }
}
