package io.infill.core.published.decomposition;

import io.infill.core.math.Interruption;
import io.infill.core.math.pareto.Order;
import io.infill.core.published.generation.GeneticOperators;
import io.infill.core.published.generation.Individual;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The population of MOEA/D: the best individual so far of each subproblem. Zhang and Li, "MOEA/D: A Multiobjective
 * Evolutionary Algorithm Based on Decomposition" (2007).
 */
public final class Incumbents {
    private final Subproblems subproblems;
    private final double[][] weights;
    private final Scalarizer scalarizer;
    private final ScalarizingScale frame;
    private final Individual[] members;

    /** Each member's value in its subproblem; NaN where the ideal point has moved since. */
    private final double[] values;

    /** @param members one for each subproblem */
    public Incumbents(
            Subproblems subproblems, Scalarizer scalarizer, ScalarizingScale frame, List<Individual> members) {
        this.subproblems = subproblems;
        this.weights = subproblems.weights().toArray(double[][]::new);
        this.scalarizer = scalarizer;
        this.frame = frame;
        this.members = members.toArray(Individual[]::new);
        this.values = new double[this.members.length];
        Arrays.fill(values, Double.NaN);
        members.forEach(member -> frame.lower(member.objectives()));
    }

    /** A child of two different neighbours. */
    public double[] breed(int subproblem, GeneticOperators operators, UniformRandomProvider random) {
        int[] neighbourhood = subproblems.neighbourhood(subproblem);
        int first = random.nextInt(neighbourhood.length);
        int second = (first + 1 + random.nextInt(neighbourhood.length - 1)) % neighbourhood.length;
        return operators.child(
                members[neighbourhood[first]].position(), members[neighbourhood[second]].position(), random);
    }

    /** Lets a subproblem's child replace every neighbour that it is at least as good as. */
    public void offer(int subproblem, Individual child) {
        offer(subproblems.neighbourhood(subproblem), child);
    }

    /** Lets an individual from elsewhere compete in the neighbourhood of the subproblem that it improves most. */
    public void offer(Individual stranger) {
        double[] offsets = locate(stranger);
        offer(Order.least(members.length, i -> scalarizer.value(offsets, weights[i]) - value(i)), stranger);
    }

    /** Runs whole generations on a model. */
    public void evolve(
            int generations, GeneticOperators operators, UnaryOperator<double[]> model, UniformRandomProvider random) {
        for (int generation = 0; generation < generations; generation++) {
            Interruption.check();
            for (int i = 0; i < members.length; i++) {
                double[] child = breed(i, operators, random);
                offer(i, Individual.predicted(child, model.apply(child)));
            }
        }
    }

    public List<Individual> members() {
        return List.of(members);
    }

    private void offer(int[] rivals, Individual child) {
        double[] offsets = locate(child);
        for (int i : rivals) {
            double value = scalarizer.value(offsets, weights[i]);
            if (value <= value(i)) {
                members[i] = child;
                values[i] = value;
            }
        }
    }

    private double[] locate(Individual individual) {
        if (frame.lower(individual.objectives())) {
            Arrays.fill(values, Double.NaN);
        }
        return frame.offsets(individual.objectives());
    }

    private double value(int subproblem) {
        if (Double.isNaN(values[subproblem])) {
            values[subproblem] = scalarizer.value(frame.offsets(members[subproblem].objectives()), weights[subproblem]);
        }
        return values[subproblem];
    }
}
