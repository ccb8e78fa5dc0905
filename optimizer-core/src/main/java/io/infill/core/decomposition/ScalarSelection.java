package io.infill.core.decomposition;

import io.infill.core.generation.Individual;
import io.infill.core.pareto.Order;
import java.util.ArrayList;
import java.util.List;

/** Gives each weight vector in turn the best individual that is left. */
public final class ScalarSelection {
    private ScalarSelection() {}

    /** One individual for each weight vector, until the pool runs out. */
    public static List<Individual> select(
            List<Individual> pool, List<double[]> weights, Scalarizer scalarizer, Frame frame) {
        List<Individual> left = new ArrayList<>(pool);
        List<double[]> offsets = new ArrayList<>();
        pool.forEach(individual -> offsets.add(frame.offsets(individual.objectives())));
        List<Individual> selected = new ArrayList<>();
        for (double[] weight : weights.subList(0, Math.min(weights.size(), pool.size()))) {
            int best = Order.least(left.size(), i -> scalarizer.value(offsets.get(i), weight));
            selected.add(left.remove(best));
            offsets.remove(best);
        }
        return selected;
    }
}
