package io.infill.core.surrogate;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The ensemble that picks designs. With levels of fidelity, one of all rows competes with one of the last level alone,
 * so that coarse runs which mislead are neither believed nor made.
 *
 * @param fits to keep for the next proposal: that of all rows, and with levels that of the last level alone
 */
public record FittedEnsemble(
        Ensemble ensemble, Hyperparameters fit, boolean usesCoarseRuns, List<Hyperparameters> fits) {
    private static final int LEAST_FINE_ROWS = 6;

    /** A model of a few rows flatters itself, so it must win by this much in all. */
    private static final double HANDICAP = 5;

    public static FittedEnsemble of(
            ModelSettings settings, Dataset data, List<Hyperparameters> previous, UniformRandomProvider random) {
        Ensemble all = new Ensemble(settings, RankedRows.of(data, random));
        Hyperparameters fit = all.tuned(previous.isEmpty() ? Hyperparameters.NONE : previous.get(0));
        List<Row> fine = data.usable().stream().filter(data::isFine).toList();
        if (fine.size() == data.usable().size() || fine.size() < LEAST_FINE_ROWS) {
            return new FittedEnsemble(all, fit, true, List.of(fit));
        }
        Ensemble alone = new Ensemble(settings, RankedRows.of(new Dataset(data, fine), random));
        Hyperparameters own = alone.tuned(previous.size() < 2 ? Hyperparameters.NONE : previous.get(1));
        boolean misled = alone.heldOutLoss(own) + HANDICAP / fine.size() < all.heldOutLoss(fit);
        return new FittedEnsemble(misled ? alone : all, misled ? own : fit, !misled, List.of(fit, own));
    }
}
