package io.infill.core.auto.acquisition;

import io.infill.core.api.Design;
import io.infill.core.api.Fidelity;
import io.infill.core.api.SearchSpace;
import io.infill.core.surrogate.Surrogates;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Which level of fidelity to run. Coarse runs improve the predicted front, and runs of the last level confirm it and
 * correct the models. The two take turns by cost, so a job that is stopped has a front. A coarse run is made only where
 * it would remove more of the doubt about the last level, for its cost, than a run of that level.
 */
record LevelChoice(Fidelity levels, Surrogates models) {
    /** Coarse runs may have this share of the first part of the budget, and none of the reserve at its end. */
    private static final double COARSE_SHARE = 0.6;

    private static final double COARSE_UNTIL = 0.6;
    private static final double RESERVE = 0.15;

    /** A run of the last level also adds to the front, so a coarse one must teach this many times as much for its cost. */
    private static final double LEAST_ADVANTAGE = 2;

    boolean mayLearn(Spending spending) {
        double spent = spending.shareSpent();
        double allowed = COARSE_SHARE * spending.budget() * Math.min(spent, COARSE_UNTIL);
        return spending.onCoarseRuns() < allowed && spending.left() > Math.max(2, RESERVE * spending.budget());
    }

    /** The design at the coarse level that teaches most for its cost, if one does enough and is new. */
    Optional<Design> coarse(Design fine, Predicate<Design> isNew) {
        SearchSpace space = models.problem().space();
        double[] point = space.toUnit(fine);
        Optional<Design> best = Optional.empty();
        double most = LEAST_ADVANTAGE;
        for (int level = 0; level < levels.lastLevel(); level++) {
            Design coarse = levels.at(level, fine);
            double[] at = space.toUnit(coarse);
            double explained = models.processes().stream()
                    .mapToDouble(process -> process.explainedBy(at, point))
                    .average()
                    .orElse(0);
            double chance =
                    models.success().map(classifier -> classifier.chance(at)).orElse(1.0);
            double worth = explained * chance * chance / levels.cost(coarse);
            if (worth > most && isNew.test(coarse)) {
                most = worth;
                best = Optional.of(coarse);
            }
        }
        return best;
    }
}
