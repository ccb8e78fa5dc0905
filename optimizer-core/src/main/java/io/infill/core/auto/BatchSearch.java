package io.infill.core.auto;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.ensemble.Row;
import io.infill.core.ensemble.Standings;
import io.infill.core.sampling.FreshDesigns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Picks designs one by one from a pool of random moves, improving the best of the pool before each pick. A pick can
 * only lower the others' worth, so an entry is valued again only when it comes to the top (Minoux's lazy greedy).
 */
final class BatchSearch {
    private static final int POOL = 250;
    private static final int MOVES_A_PICK = 30;
    private static final int ASCENTS = 2;
    private static final double RADIUS = 1;
    private static final int LEAST_PARENTS = 8;

    private final Acquisition acquisition;
    private final Region region;
    private final SearchSpace space;
    private final FreshDesigns fresh;
    private final UniformRandomProvider random;
    private final Ascent ascent;
    private final Moves moves;
    private final PriorityQueue<Entry> pool = new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.worth));
    private final List<Candidate> picked = new ArrayList<>();

    /** @param picks how many designs had been picked when it was valued */
    private record Entry(double[] point, double worth, int picks) {}

    BatchSearch(
            Acquisition acquisition,
            Standings standings,
            Region region,
            FreshDesigns fresh,
            UniformRandomProvider random) {
        this.acquisition = acquisition;
        this.region = region;
        this.fresh = fresh;
        this.random = random;
        space = region.space();
        ascent = new Ascent(acquisition, region);
        List<double[]> parents = new ArrayList<>();
        standings.front().forEach(row -> parents.add(row.point()));
        standings.ranked().stream().limit(LEAST_PARENTS).map(Row::point).forEach(parents::add);
        moves = new Moves(space, parents, random);
    }

    /** Fewer than {@code count} only if the space has no more new designs. */
    List<Candidate> pick(int count) {
        for (int i = 0; i < POOL; i++) {
            offer(moves.any());
        }
        while (picked.size() < count) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The search was interrupted");
            }
            improve();
            Optional<Design> design =
                    takeBest().map(best -> space.fromUnit(best.point)).or(() -> fresh.takeAny(random));
            if (design.isEmpty()) {
                break;
            }
            double[] point = space.toUnit(design.get());
            fresh.markUsed(design.get());
            picked.add(new Candidate(design.get(), acquisition.estimates(point)));
            acquisition.believe(point);
            moves.parents().add(point);
        }
        return picked;
    }

    private void improve() {
        for (int i = 0; i < MOVES_A_PICK; i++) {
            offer(moves.any());
        }
        List<Entry> climbed = new ArrayList<>();
        for (int i = 0; i < ASCENTS; i++) {
            takeBest().map(this::climb).ifPresent(climbed::add);
        }
        pool.addAll(climbed);
        takeBest().map(this::polish).ifPresent(pool::add);
    }

    private Entry climb(Entry start) {
        return better(start, ascent.from(start.point, RADIUS).flatMap(this::valued));
    }

    /** Random steps reach what a gradient cannot: other labels, other whole numbers, other ripples. */
    private Entry polish(Entry start) {
        Entry best = start;
        for (int i = 0; i < MOVES_A_PICK; i++) {
            best = better(best, region.nearest(moves.from(best.point)).flatMap(this::valued));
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
            valued(top.point).ifPresent(pool::add);
        }
        return Optional.empty();
    }

    private void offer(double[] point) {
        region.nearest(point).flatMap(this::valued).ifPresent(pool::add);
    }

    private Optional<Entry> valued(double[] point) {
        return fresh.isFresh(space.fromUnit(point))
                ? Optional.of(new Entry(point, acquisition.worth(point), picked.size()))
                : Optional.empty();
    }
}
