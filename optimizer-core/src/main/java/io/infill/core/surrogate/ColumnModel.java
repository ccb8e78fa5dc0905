package io.infill.core.surrogate;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.surrogate.gp.GaussianProcess;
import io.infill.core.surrogate.gp.GaussianProcess.Doubt;

/** One target of a Gaussian process, in its column's own units. It answers for the point that the process was moved to. */
record ColumnModel(GaussianProcess process, int target, Targets targets) {
    Gaussian score(Doubt doubt) {
        return process.value(target, doubt);
    }

    void addSlopes(double byMean, double byDeviation) {
        process.addSlopes(target, byMean, byDeviation);
    }

    Gaussian estimate(Doubt doubt, double inflation) {
        Gaussian score = score(doubt);
        double mean = targets.value(score.mean());
        double reach = 2 * inflation * score.deviation();
        // A logarithm is skewed; two deviations should span its longer side.
        double longer =
                Math.max(targets.value(score.mean() + reach) - mean, mean - targets.value(score.mean() - reach));
        // Far from the rows, that side would dwarf every value seen.
        return new Gaussian(mean, Math.min(longer, 2 * targets.span() + reach * targets.stretch(mean)) / 2);
    }
}
