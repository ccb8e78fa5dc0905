package io.infill.core.published.decomposition;

import io.infill.core.math.pareto.Order;
import io.infill.core.published.generation.Individual;
import java.util.ArrayList;
import java.util.List;

/** Gives each weight vector in turn the best individual that is left. */
public final class ScalarSelection {
    private ScalarSelection() {}

    /** One individual for each weight vector, until the pool runs out. */
    public static List<Individual> select(
            List<Individual> pool, List<double[]> weights, Scalarizer scalarizer, ScalarizingScale frame) {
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
