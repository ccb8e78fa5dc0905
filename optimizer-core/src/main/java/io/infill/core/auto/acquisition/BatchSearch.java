package io.infill.core.auto.acquisition;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.Interruption;
import io.infill.core.math.sampling.FreshDesigns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Picks designs of one temper one by one from a pool of random moves, improving the best of the pool before each pick.
 * A pick can only lower the others' worth, so an entry is valued again only when it comes to the top (lazy greedy).
 */
public final class BatchSearch {
    private static final int POOL = 250;
    private static final int MOVES_A_PICK = 30;
    private static final int ASCENTS = 2;
    /** How far a careful pick may move a variable, unless the models are sure at that distance. */
    private static final double RADIUS = 0.15;
    /** The deviation, in ranges of the front, below which the radius grows. */
    private static final double SURE = 0.015;

    private static final int SOUNDINGS = 12;

    private final Acquisition acquisition;
    private final Perturbations moves;
    private final AdmissibleRegion region;
    private final SearchSpace space;
    private final FreshDesigns fresh;
    private final GradientAscent ascent;
    private final double radius;
    private final PriorityQueue<Entry> pool = new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.worth));
    private final List<Candidate> picked = new ArrayList<>();

    /** @param picks how many designs had been picked when it was valued */
    private record Entry(double[] point, TrustRegion box, double worth, int picks) {}

    public BatchSearch(
            Acquisition acquisition,
            SearchMode temper,
            Perturbations moves,
            AdmissibleRegion region,
            FreshDesigns fresh) {
        this.acquisition = acquisition;
        this.moves = moves;
        this.region = region;
        this.fresh = fresh;
        space = region.space();
        ascent = new GradientAscent(acquisition, region);
        acquisition.adopt(temper);
        radius = temper == SearchMode.CAREFUL ? carefulRadius() : 1;
    }

    /** Fewer than {@code count} only if the space has no more new designs. */
    public List<Candidate> pick(int count) {
        offer(POOL);
        while (picked.size() < count) {
            Interruption.check();
            offer(MOVES_A_PICK);
            improve();
            Optional<Design> design =
                    takeBest().map(best -> space.fromUnit(best.point)).or(() -> fresh.takeAny(moves.random()));
            if (design.isEmpty()) {
                break;
            }
            double[] point = space.toUnit(design.get());
            fresh.markUsed(design.get());
            picked.add(new Candidate(design.get(), acquisition.estimates(point)));
            acquisition.believe(point);
            if (radius >= 1) {
                moves.parents().add(point);
            }
        }
        return picked;
    }

    private double carefulRadius() {
        double sum = 0;
        for (int i = 0; i < SOUNDINGS; i++) {
            sum += acquisition.uncertainty(moves.afield(RADIUS));
        }
        return sum < SURE * SOUNDINGS ? RADIUS * SURE * SOUNDINGS / sum : RADIUS;
    }

    private void offer(int count) {
        for (int i = 0; i < count; i++) {
            double[] parent = moves.parent();
            confined(moves.any(parent), new TrustRegion(space, parent, radius)).ifPresent(pool::add);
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
            if (top.picks == picked.size()) {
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
        return fresh.isFresh(space.fromUnit(point))
                ? Optional.of(new Entry(point, box, acquisition.worth(point), picked.size()))
                : Optional.empty();
    }
}
