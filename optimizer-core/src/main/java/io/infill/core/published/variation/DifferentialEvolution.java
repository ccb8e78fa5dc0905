package io.infill.core.published.variation;

import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** DE/rand/1/bin (Storn and Price, 1997), which tunes the parameters of models. */
public record DifferentialEvolution(DifferentialVariation variation, int population, int generations) {
    /** The least point that it finds, starting from the guess and uniform draws from the unit cube. */
    public double[] minimize(ToDoubleFunction<double[]> cost, double[] guess, UniformRandomProvider random) {
        List<double[]> members = new ArrayList<>(List.<double[]>of(guess));
        while (members.size() < population) {
            members.add(RandomStreams.point(guess.length, random));
        }
        double[] costs = members.stream().mapToDouble(cost).toArray();
        for (int generation = 0; generation < generations; generation++) {
            for (int i = 0; i < population; i++) {
                double[] trial = variation.trial(members.get(i), members, random);
                double value = cost.applyAsDouble(trial);
                if (value <= costs[i]) {
                    members.set(i, trial);
                    costs[i] = value;
                }
            }
        }
        return members.get(Order.least(costs));
    }
}
