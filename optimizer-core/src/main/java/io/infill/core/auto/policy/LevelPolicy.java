package io.infill.core.auto.policy;

import io.infill.core.api.Fidelity;
import io.infill.core.math.sampling.FreshDesigns;
import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.tuning.Tuning;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the level of fidelity. A coarse run improves the predicted front, and a real run confirms it. A coarse run is
 * made if what it teaches, for its cost, is worth more than the real runs that it displaces.
 *
 * @param predicting searches for the design that would improve the predicted front most
 */
record LevelPolicy(Fidelity levels, SearchPolicy predicting, Policy confirming, Beliefs beliefs, FreshDesigns fresh)
        implements Policy {

    /** However much coarse runs promise, the end of the budget confirms what they found. */
    private static final int LAST_REAL_RUNS = 3;

    @Override
    public Optional<Pick> next(Spending spending) {
        boolean allowed = spending.left() > LAST_REAL_RUNS
                && spending.onCoarseRuns() <= (1 - Tuning.REAL_SHARE) * spending.spent();
        return (allowed ? predicting.next(spending).flatMap(pick -> coarse(pick, spending)) : Optional.<Pick>empty())
                .or(() -> confirming.next(spending));
    }

    private Optional<Pick> coarse(Pick real, Spending spending) {
        Surrogate surrogate = beliefs.surrogate();
        Forecast forecast = surrogate.forecast(real.design());
        double gain = StrictMath.exp(real.worth());
        double most = Tuning.COARSE_ADVANTAGE * gain + worthOfLastMember(spending);
        Optional<Pick> best = Optional.empty();
        for (int level = 0; level < levels.lastLevel(); level++) {
            Forecast coarse = surrogate.forecast(levels.at(level, real.design()));
            double explained = IntStream.range(0, surrogate.processes().size())
                    .mapToDouble(k -> forecast.predictions()
                            .get(k)
                            .explainedBy(coarse.predictions().get(k)))
                    .average()
                    .orElse(0);
            double chance = surrogate
                    .success()
                    .map(classifier -> classifier.chance(coarse.site()))
                    .orElse(1.0);
            double worth = gain * explained * chance * chance / levels.cost(coarse.design());
            if (worth > most && fresh.isFresh(coarse.design())) {
                most = worth;
                best = Optional.of(new Pick(coarse.design(), StrictMath.log(worth), real.criterion()));
            }
        }
        return best;
    }

    /** A front of n designs in m objectives misses a volume of about n^(-1/(m-1)), and this is the order of its slope. */
    private double worthOfLastMember(Spending spending) {
        int others = beliefs.surrogate().problem().objectives() - 1;
        return others == 0
                ? 0
                : StrictMath.pow(spending.left() + beliefs.confirmed().size(), -1 - 1.0 / others);
    }
}
