package io.infill.core.published.generation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What a strategy knows when a generation has finished. Lists are in the order of the observations' numbers.
 *
 * @param index how many cycles came before
 * @param history every successful evaluation
 * @param newcomers those that no earlier cycle saw, imported ones included
 * @param slots by observation number, a newcomer's place among the last cycle's offspring, if it was one
 * @param failures the positions of the failed evaluations
 * @param fresh whether the design at a position has not been used yet
 */
public record Generation(
        int index,
        List<Individual> history,
        List<Individual> newcomers,
        Map<Integer, Integer> slots,
        List<double[]> failures,
        Predicate<double[]> fresh,
        UniformRandomProvider random) {

    /** The population followed by the newcomers, in a list that may be changed. */
    public List<Individual> withNewcomers(List<Individual> population) {
        List<Individual> all = new ArrayList<>(population);
        all.addAll(newcomers);
        return all;
    }
}
