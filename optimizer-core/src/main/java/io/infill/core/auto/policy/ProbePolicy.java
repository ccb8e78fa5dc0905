package io.infill.core.auto.policy;

import io.infill.core.api.Design;
import io.infill.core.api.Scatter;
import io.infill.core.api.SearchSpace;
import io.infill.core.auto.acquisition.Criterion;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.numeric.Normal;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.built.Spread;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.gp.Variance;
import io.infill.core.tuning.Tuning;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * In a robust search, now and then simulates a built part of a good design: the one at which the models' doubt most
 * affects that design's yield or its mean objectives.
 */
record ProbePolicy(Policy search, Beliefs beliefs, Scatter scatter, Predicate<Design> allowed, Criterion criterion)
        implements Policy {
    private static final int MOST_DESIGNS = 16;

    /** The standard deviations within which a limit is of concern. */
    private static final double REACH = 3;

    /** @param doubt above 1 where it is worth a simulation */
    private record Probe(Design part, double doubt) {}

    @Override
    public Optional<Pick> next(Spending spending) {
        boolean late = spending.left() <= Tuning.ENDGAME * spending.budget();
        boolean due = spending.proposed() % (late ? 2 : Tuning.PROBE_PERIOD) == 1;
        return firstTrial().or(() -> due ? probe() : Optional.empty()).or(() -> search.next(spending));
    }

    /** A job that became robust late has only ever simulated the nominal loads, so the models cannot even tell their doubt. */
    private Optional<Pick> firstTrial() {
        SearchSpace space = beliefs.surrogate().problem().space();
        List<Design> tried = Stream.concat(
                        beliefs.ranking().data().rows().stream().map(Row::design),
                        beliefs.awaited().stream().map(space::fromUnit))
                .toList();
        Design best = beliefs.ranking().ranked().get(0).design();
        return scatter.unvaried(tried).stream()
                .flatMap(source -> Stream.of(Spread.NODE, -Spread.NODE)
                        .map(error ->
                                Spread.along(source, error, scatter.sources().size())))
                .map(errors -> space.fromUnit(space.toUnit(scatter.built(space, best, errors))))
                .filter(allowed)
                .findFirst()
                .map(part -> new Pick(part, 0, criterion));
    }

    private Optional<Pick> probe() {
        Surrogate plain = beliefs.surrogate().unshifted();
        return Subsets.strided(beliefs.ranking().countingFront(), MOST_DESIGNS).stream()
                .flatMap(row -> probes(plain, row))
                .filter(probe -> probe.doubt > 1)
                .max(Comparator.comparingDouble(Probe::doubt))
                .map(probe -> new Pick(probe.part, 0, criterion));
    }

    private Stream<Probe> probes(Surrogate plain, Row row) {
        SearchSpace space = plain.problem().space();
        Spread spread = new Spread(scatter, space, row.design(), plain::means);
        int sources = scatter.sources().size();
        double length = Normal.quantile(scatter.required().orElseThrow());
        return Stream.concat(
                        IntStream.range(0, 2 * sources)
                                .mapToObj(i -> Spread.along(i / 2, i % 2 == 0 ? Spread.NODE : -Spread.NODE, sources)),
                        IntStream.range(plain.problem().objectives(), spread.functions())
                                .mapToObj(goal -> spread.worstErrors(goal, length)))
                .map(errors -> space.fromUnit(space.toUnit(scatter.built(space, row.design(), errors))))
                .filter(allowed)
                .map(part -> new Probe(part, doubt(plain.forecast(part).estimates(Variance.RESOLVABLE), spread, row)));
    }

    private double doubt(List<Gaussian> estimates, Spread spread, Row row) {
        double[] ranges = beliefs.ranking().scale().range();
        double most = 0;
        for (int goal = 0; goal < estimates.size(); goal++) {
            double deviation = estimates.get(goal).deviation();
            double doubt = goal < ranges.length
                    ? deviation / (Tuning.OBJECTIVE_DOUBT * ranges[goal])
                    : deviation / (Tuning.LIMIT_DOUBT * spread.deviation(goal) - row.values()[goal] / REACH);
            most = doubt > most ? doubt : most;
        }
        return most;
    }
}
