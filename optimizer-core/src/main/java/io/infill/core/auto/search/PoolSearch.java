package io.infill.core.auto.search;

import io.infill.core.auto.acquisition.Criterion;
import io.infill.core.math.Interruption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/**
 * Finds the designs of most worth one by one in a pool of random moves, improving the best of the pool each time. A
 * pick can only lower the others' worth, so an entry is valued again only when it comes to the top (lazy greedy).
 */
public final class PoolSearch {

    private static final int POOL = 250;
    private static final int MOVES_A_PICK = 30;
    private static final int ASCENTS = 2;

    private final Perturbations moves;
    private final AdmissibleRegion region;
    private final TrustRegion whole;
    private final double radius;
    private final Predicate<double[]> allowed;
    private final PriorityQueue<Entry> pool = new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.worth));

    /** @param criterion the one that it was valued by */
    public record Entry(double[] point, TrustRegion box, double worth, Criterion criterion) {}

    /** @param radius how far a variable may move from the parent of a move */
    public PoolSearch(
            Perturbations moves,
            AdmissibleRegion region,
            TrustRegion whole,
            double radius,
            Predicate<double[]> allowed) {
        this.moves = moves;
        this.region = region;
        this.whole = whole;
        this.radius = radius;
        this.allowed = allowed;
    }

    /** Empty if the pool holds no allowed design. */
    public Optional<Entry> next(Criterion criterion) {
        Interruption.check();
        for (int i = MOVES_A_PICK + (pool.isEmpty() ? POOL : 0); i > 0; i--) {
            double[] parent = moves.parent();
            confined(moves.any(parent), whole.around(parent, radius), criterion).ifPresent(pool::add);
        }
        List<Entry> climbed = new ArrayList<>();
        for (int i = 0; i < ASCENTS; i++) {
            takeBest(criterion).map(this::climb).ifPresent(climbed::add);
        }
        pool.addAll(climbed);
        takeBest(criterion).map(this::polish).ifPresent(pool::add);
        Optional<Entry> best = takeBest(criterion);
        if (radius >= 1) {
            best.ifPresent(entry -> moves.parents().add(entry.point));
        }
        return best;
    }

    private Entry climb(Entry start) {
        return better(
                start,
                new GradientAscent(start.criterion, region)
                        .from(start.point, start.box)
                        .flatMap(top -> valued(top, start.box, start.criterion)));
    }

    /** Random steps reach what a gradient cannot: other labels, other whole numbers, other ripples. */
    private Entry polish(Entry start) {
        Entry best = start;
        for (int i = 0; i < MOVES_A_PICK; i++) {
            best = better(best, confined(moves.from(best.point), start.box, start.criterion));
        }
        return best.worth > start.worth ? climb(best) : start;
    }

    private static Entry better(Entry entry, Optional<Entry> rival) {
        return rival.filter(other -> other.worth > entry.worth).orElse(entry);
    }

    @SuppressWarnings("ReferenceEquality") // each pick has a criterion of its own
    private Optional<Entry> takeBest(Criterion criterion) {
        while (!pool.isEmpty()) {
            Entry top = pool.remove();
            if (top.criterion == criterion) {
                return Optional.of(top);
            }
            valued(top.point, top.box, criterion).ifPresent(pool::add);
        }
        return Optional.empty();
    }

    private Optional<Entry> confined(double[] point, TrustRegion box, Criterion criterion) {
        return region.nearest(box.clamp(point)).flatMap(inside -> valued(inside, box, criterion));
    }

    private Optional<Entry> valued(double[] point, TrustRegion box, Criterion criterion) {
        return allowed.test(point)
                ? Optional.of(new Entry(point, box, criterion.worth(point), criterion))
                : Optional.empty();
    }
}
