package io.infill.core.published.decomposition;

import io.infill.core.math.Interruption;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.variation.DifferentialVariation;
import io.infill.core.published.variation.PolynomialMutation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * MOEA/D-DE of Li and Zhang, "Multiobjective Optimization Problems With Complicated Pareto Sets, MOEA/D and NSGA-II"
 * (2009), on any cost that a model can give for each subproblem.
 */
public record DifferentialSearch(
        Subproblems subproblems, DifferentialVariation variation, PolynomialMutation mutation, int generations) {
    private static final double CHANCE_OF_NEIGHBOURS = 0.9;
    private static final int MOST_REPLACEMENTS = 2;

    /**
     * The best position found for each subproblem.
     *
     * @param costs gives a position's cost by subproblem
     */
    public List<double[]> minimize(
            List<double[]> start, Function<double[], IntToDoubleFunction> costs, UniformRandomProvider random) {
        double[][] members = start.toArray(double[][]::new);
        double[] values = new double[members.length];
        Arrays.setAll(values, i -> costs.apply(members[i]).applyAsDouble(i));
        int[] everyone = IntStream.range(0, members.length).toArray();
        for (int generation = 0; generation < generations; generation++) {
            Interruption.check();
            for (int i = 0; i < members.length; i++) {
                int[] pool = random.nextDouble() < CHANCE_OF_NEIGHBOURS ? subproblems.neighbourhood(i) : everyone;
                int[] order = RandomStreams.permutation(pool.length, random);
                double[] trial = variation.trial(
                        members[i], members[i], members[pool[order[0]]], members[pool[order[1]]], random);
                IntToDoubleFunction cost = costs.apply(mutation.mutate(trial, random));
                int replaced = 0;
                for (int place = 0; place < order.length && replaced < MOST_REPLACEMENTS; place++) {
                    int rival = pool[order[place]];
                    double value = cost.applyAsDouble(rival);
                    if (value < values[rival]) {
                        members[rival] = trial;
                        values[rival] = value;
                        replaced++;
                    }
                }
            }
        }
        return List.of(members);
    }
}
