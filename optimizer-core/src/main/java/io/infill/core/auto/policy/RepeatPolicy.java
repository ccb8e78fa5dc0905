package io.infill.core.auto.policy;

import io.infill.core.api.Problem;
import io.infill.core.auto.acquisition.Criterion;
import io.infill.core.surrogate.data.Row;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** With noise, repeats a good design where that is worth more than the new one that a search finds. */
record RepeatPolicy(SearchPolicy search, Beliefs beliefs) implements Policy {

    private static final int MOST_CANDIDATES = 100;

    @Override
    public Optional<Pick> next(Spending spending) {
        Optional<Pick> found = search.next(spending);
        Criterion criterion = found.map(Pick::criterion).orElseGet(search::expectedGain);
        Problem problem = beliefs.surrogate().problem();
        Stream<Pick> repeats = beliefs.ranking().ranked().stream()
                .limit(MOST_CANDIDATES)
                .map(Row::design)
                .filter(problem::admits)
                .map(design -> new Pick(design, criterion.worth(problem.space().toUnit(design)), criterion));
        return Stream.concat(found.stream(), repeats).max(Comparator.comparingDouble(Pick::worth));
    }
}
