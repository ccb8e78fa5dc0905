package io.infill.core.auto.policy;

import io.infill.core.api.Design;
import io.infill.core.auto.Part;
import io.infill.core.auto.acquisition.Acquisition;
import io.infill.core.auto.acquisition.Feasibility;
import io.infill.core.auto.acquisition.FrontGains;
import io.infill.core.auto.acquisition.ReferencePoint;
import io.infill.core.auto.acquisition.SuccessChance;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.data.Subsets;
import io.infill.core.surrogate.selection.Ensemble;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** What is believed while a batch is picked: the models, with each pending or picked design turning out as predicted. */
final class Beliefs {

    /** The most pending and picked designs that narrow the models' uncertainty. */
    private static final int MOST_PENDING = 256;

    private static final int RECENT_FAILURES = 32;

    private final RankedRows ranking;
    private final List<double[]> awaited = new ArrayList<>();

    /** The front of the rows that count. */
    private final FrontGains confirmed;

    /** The front that guiding rows promise too. Only a coarse run tries to improve it. */
    private final Optional<FrontGains> predicted;

    private final Acquisition success;
    private Surrogate surrogate;

    private boolean feasibleIsKnown;

    Beliefs(Ensemble ensemble, Surrogate fitted, List<Design> running, Set<Part> parts, UniformRandomProvider random) {
        Dataset data = ensemble.ranking().data();
        List<Row> tried = ensemble.failures().rows();
        ranking = fitted.reranked(ensemble.ranking(), ensemble.trainingRows(), random);

        feasibleIsKnown = !ranking.front().isEmpty();
        ReferencePoint reference = parts.contains(Part.HORIZON)
                ? ReferencePoint.of(ranking)
                : ReferencePoint.of(ranking).nearOnly();
        Function<List<Row>, FrontGains> gains =
                front -> new FrontGains(front.stream().map(Row::values).toList(), ranking.scale(), reference, random);
        confirmed = gains.apply(ranking.countingFront());
        predicted = data.problem().fidelity().map(levels -> gains.apply(ranking.front()));
        success = Acquisition.product(fitted.success().stream()
                .<Acquisition>map(classifier -> new SuccessChance(classifier, tried, data))
                .toList());
        // Nothing more can be learnt where a design has failed.
        surrogate = fitted.conditionOnPending(Subsets.last(
                tried.stream()
                        .filter(row -> !data.isUsable(row))
                        .map(Row::design)
                        .toList(),
                RECENT_FAILURES));
        add(Subsets.last(running, MOST_PENDING));
    }

    Surrogate surrogate() {
        return surrogate;
    }

    /** By the estimates for the real simulation. */
    RankedRows ranking() {
        return ranking;
    }

    /** The points of the pending and picked designs. */
    List<double[]> awaited() {
        return awaited;
    }

    boolean feasibleIsKnown() {
        return feasibleIsKnown;
    }

    FrontGains confirmed() {
        return confirmed;
    }

    FrontGains predicted() {
        return predicted.orElse(confirmed);
    }

    void add(List<Design> designs) {
        int objectives = surrogate.problem().objectives();
        for (Design design : designs) {

            awaited.add(surrogate.problem().space().toUnit(design));
            double[] values = surrogate.likeliest(design);
            if (Arrays.stream(values).allMatch(Double::isFinite)
                    && surrogate
                            .problem()
                            .robust()
                            .map(scatter -> scatter.isNominal(design)
                                    && surrogate.problem().admits(design))
                            .orElse(true)
                    && Arrays.stream(values, objectives, values.length).allMatch(excess -> excess <= 0)) {
                feasibleIsKnown = true;
                predicted.ifPresent(front -> front.add(values));
                if (design.equals(surrogate.real(design))) {
                    confirmed.add(values);
                }
            }
        }
        if (awaited.size() <= MOST_PENDING) {
            surrogate = surrogate.conditionOnPending(designs);
        }
    }

    /**
     * The chance that a design meets the constraints and does not fail. */
    Acquisition chance() {
        Stream<Acquisition> constraints = IntStream.range(
                        surrogate.problem().objectives(), surrogate.goals().size())
                .mapToObj(Feasibility::new);
        return Acquisition.product(
                Stream.concat(Stream.of(success), constraints).toList());
    }

    Acquisition success() {
        return success;
    }
}
