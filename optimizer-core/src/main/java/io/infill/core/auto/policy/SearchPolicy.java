package io.infill.core.auto.policy;

import io.infill.core.api.SearchSpace;
import io.infill.core.auto.Part;
import io.infill.core.auto.acquisition.Acquisition;
import io.infill.core.auto.acquisition.Criterion;
import io.infill.core.auto.acquisition.FrontGains;
import io.infill.core.auto.acquisition.LeastViolation;
import io.infill.core.auto.search.Perturbations;
import io.infill.core.auto.search.PoolSearch;
import io.infill.core.auto.search.TrustRegion;
import io.infill.core.surrogate.Posterior;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.tuning.Tuning;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Searches for a new design of the real simulation that improves a front, for the purpose whose turn it is. */
final class SearchPolicy implements Policy {

    private final Beliefs beliefs;
    private final FrontGains front;

    private final BatchPicker.Context context;
    private final TrustRegion whole;
    private final UniformRandomProvider random;
    private final SearchSpace space;
    private final Map<Purpose, PoolSearch> searches = new EnumMap<>(Purpose.class);
    private @Nullable Posterior posterior;
    private boolean seeksEnds;

    SearchPolicy(
            Beliefs beliefs,
            FrontGains front,
            BatchPicker.Context context,
            TrustRegion whole,
            UniformRandomProvider random) {
        this.beliefs = beliefs;
        this.front = front;

        this.context = context;
        this.whole = whole;
        this.random = random;
        space = whole.space();
        seeksEnds = beliefs.surrogate().problem().objectives() > 1
                && front.size() > 0
                && context.parts().contains(Part.ENDS);
    }

    @Override
    public Optional<Pick> next(Spending spending) {
        if (seeksEnds && spending.proposed() % Tuning.END_PERIOD == 0) {
            Optional<Pick> end =
                    search(Purpose.END).filter(pick -> pick.worth() > StrictMath.log(Tuning.LEAST_END_GAIN));
            if (end.isPresent()) {
                return end;
            }
            seeksEnds = false;
        }
        Purpose purpose = Purpose.at(spending, context.parts());
        return search(purpose == Purpose.LOCAL && !beliefs.feasibleIsKnown() ? Purpose.THOMPSON : purpose);
    }

    /** The global pick among moves from random points. */
    Optional<Pick> anywhere(Predicate<double[]> allowed) {
        return pick(
                new PoolSearch(
                        Perturbations.anywhere(space, random), context.region(), whole, 1, allowed.and(this::isNew)),
                Purpose.GLOBAL);
    }

    /** The criterion of a local pick, by which any design can be valued. */
    Criterion expectedGain() {
        return criterion(Purpose.LOCAL);
    }

    private Optional<Pick> search(Purpose purpose) {
        // Each draw is another function, for which an earlier pool says nothing.
        PoolSearch search = purpose == Purpose.THOMPSON ? pool(purpose) : searches.computeIfAbsent(purpose, this::pool);
        return pick(search, purpose);
    }

    private Optional<Pick> pick(PoolSearch search, Purpose purpose) {
        return search.next(criterion(purpose))
                .map(entry -> new Pick(space.fromUnit(entry.point()), entry.worth(), entry.criterion()));
    }

    private Criterion criterion(Purpose purpose) {
        boolean drawn = purpose == Purpose.THOMPSON;

        Surrogate surrogate = drawn ? posterior().conditionOnDraw(random) : beliefs.surrogate();
        if (!beliefs.feasibleIsKnown()) {
            Acquisition nearest = Acquisition.product(List.of(
                    beliefs.success(),
                    new LeastViolation(beliefs.ranking().data().scales())));
            return new Criterion(surrogate, drawn ? nearest : beliefs.chance());
        }
        Acquisition gain = switch (purpose) {
            case LOCAL, THOMPSON -> front.hypervolume();
            case GLOBAL -> front.uncertainHypervolume();
            case END -> front.ends();
        };
        return new Criterion(surrogate, Acquisition.product(List.of(gain, beliefs.chance())));
    }

    private PoolSearch pool(Purpose purpose) {

        double radius = purpose == Purpose.LOCAL || purpose == Purpose.THOMPSON ? Tuning.RADIUS : 1;
        return new PoolSearch(
                Perturbations.around(beliefs.ranking(), random), context.region(), whole, radius, this::isNew);
    }

    private boolean isNew(double[] point) {
        return context.fresh().isFresh(space.fromUnit(point));
    }

    /** Joint over designs about the good ones. */
    private Posterior posterior() {
        if (posterior == null) {
            Perturbations moves = Perturbations.around(beliefs.ranking(), random);
            posterior = beliefs.surrogate()
                    .posterior(Stream.generate(() -> space.fromUnit(
                                    whole.clamp(moves.near(Tuning.RADIUS * random.nextDouble(0.2, 0.7)))))
                            .limit(Tuning.ANCHORS)
                            .toList());
        }
        return posterior;
    }
}
