package io.infill.core.published.generation;

import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.UnitCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Collects the batch of one cycle from what the searches on the models found. */
public final class InfillBatch {
    /** Designs nearer to each other than this, in the unit cube, count as the same. */
    private static final double SAME = 1e-5;

    private final Generation cycle;
    private final List<double[]> taken;

    public InfillBatch(Generation cycle) {
        this.cycle = cycle;
        this.taken = new ArrayList<>(Individual.positions(cycle.history()));
    }

    /**
     * Takes the candidate of least cost that is new and whose nearest evaluation is no failure. If there is none, it
     * takes the one of least cost, and the loop moves that aside should it be a repeat.
     */
    public Individual take(List<Individual> candidates, ToDoubleFunction<Individual> cost) {
        double[] costs = candidates.stream().mapToDouble(cost).toArray();
        List<Individual> ranked =
                Arrays.stream(Order.ascending(costs)).mapToObj(candidates::get).toList();
        Individual chosen =
                ranked.stream().filter(this::isWorthwhile).findFirst().orElse(ranked.get(0));
        taken.add(chosen.position());
        return chosen;
    }

    public boolean isWorthwhile(Individual candidate) {
        double[] position = candidate.position();
        if (!cycle.fresh().test(position)) {
            return false;
        }
        double nearest = nearest(taken, position);
        return nearest > SAME * SAME && nearest <= nearest(cycle.failures(), position);
    }

    private static double nearest(List<double[]> points, double[] position) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] point : points) {
            least = Math.min(least, UnitCube.squaredDistance(point, position));
        }
        return least;
    }
}
