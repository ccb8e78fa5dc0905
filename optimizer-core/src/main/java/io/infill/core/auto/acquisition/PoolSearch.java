package io.infill.core.auto.acquisition;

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
final class PoolSearch {
    private static final int POOL = 250;
    private static final int MOVES_A_PICK = 30;
    private static final int ASCENTS = 2;

    /** How far a careful pick may move a variable, unless the models are sure at that distance. */
    private static final double RADIUS = 0.15;

    /** The deviation, in ranges of the front, below which the radius grows. */
    private static final double SURE = 0.015;

    /** Even picks search the whole space in this share of the batches, and else a region this much wider. */
    private static final double UNBOUNDED_SHARE = 0.4;

    private static final double WIDER = 3;
    private static final int SOUNDINGS = 12;

    private final Acquisition acquisition;
    private final SearchMode mode;
    private final Perturbations moves;
    private final AdmissibleRegion region;
    private final TrustRegion whole;
    private final Predicate<double[]> allowed;
    private final GradientAscent ascent;
    private final double radius;
    private final PriorityQueue<Entry> pool = new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.worth));
    private int picks;

    /** @param picks how many designs had been picked when it was valued */
    record Entry(double[] point, TrustRegion box, double worth, int picks) {}

    PoolSearch(
            Acquisition acquisition,
            SearchMode mode,
            Perturbations moves,
            AdmissibleRegion region,
            TrustRegion whole,
            Predicate<double[]> allowed) {
        this.acquisition = acquisition;
        this.mode = mode;
        this.moves = moves;
        this.region = region;
        this.whole = whole;
        this.allowed = allowed;
        ascent = new GradientAscent(acquisition, region);
        acquisition.adopt(mode);
        radius = switch (mode) {
            case CAREFUL -> carefulRadius();
            case EVEN -> moves.random().nextDouble() < UNBOUNDED_SHARE ? 1 : WIDER * carefulRadius();
            case ENDS, AFIELD -> 1;
        };
        offer(POOL);
    }

    /** Empty if the pool holds no allowed design. */
    Optional<Entry> next() {
        Interruption.check();
        acquisition.adopt(mode);
        offer(MOVES_A_PICK);
        improve();
        Optional<Entry> best = takeBest();
        picks++;
        if (radius >= 1) {
            best.ifPresent(entry -> moves.parents().add(entry.point));
        }
        return best;
    }

    private double carefulRadius() {
        double sum = 0;
        double base = RADIUS;
        for (int i = 0; i < SOUNDINGS; i++) {
            sum += acquisition.uncertainty(whole.clamp(moves.afield(base)));
        }
        return sum < SURE * SOUNDINGS ? base * SURE * SOUNDINGS / sum : base;
    }

    private void offer(int count) {
        for (int i = 0; i < count; i++) {
            double[] parent = moves.parent();
            confined(moves.any(parent), whole.around(parent, radius)).ifPresent(pool::add);
        }
    }

    private void improve() {
        List<Entry> climbed = new ArrayList<>();
        for (int i = 0; i < ASCENTS; i++) {
            takeBest().map(this::climb).ifPresent(climbed::add);
        }
        pool.addAll(climbed);
        takeBest().map(this::polish).ifPresent(pool::add);
    }

    private Entry climb(Entry start) {
        return better(start, ascent.from(start.point, start.box).flatMap(top -> valued(top, start.box)));
    }

    /** Random steps reach what a gradient cannot: other labels, other whole numbers, other ripples. */
    private Entry polish(Entry start) {
        Entry best = start;
        for (int i = 0; i < MOVES_A_PICK; i++) {
            best = better(best, confined(moves.from(best.point), start.box));
        }
        return best.worth > start.worth ? climb(best) : start;
    }

    private static Entry better(Entry entry, Optional<Entry> rival) {
        return rival.filter(other -> other.worth > entry.worth).orElse(entry);
    }

    private Optional<Entry> takeBest() {
        while (!pool.isEmpty()) {
            Entry top = pool.remove();
            if (top.picks == picks) {
                return Optional.of(top);
            }
            valued(top.point, top.box).ifPresent(pool::add);
        }
        return Optional.empty();
    }

    private Optional<Entry> confined(double[] point, TrustRegion box) {
        return region.nearest(box.clamp(point)).flatMap(inside -> valued(inside, box));
    }

    private Optional<Entry> valued(double[] point, TrustRegion box) {
        return allowed.test(point)
                ? Optional.of(new Entry(point, box, acquisition.worth(point), picks))
                : Optional.empty();
    }
}
