package io.infill.core.published.decomposition;

import io.infill.core.math.Interruption;
import io.infill.core.math.pareto.Order;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.PointColumns;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.variation.DifferentialVariation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The two steps of MODE-LD+SS: differential evolution from locally nondominated parents, and selection by Tchebycheff
 * value. It may be used from several threads.
 */
public final class LocalDominanceSearch {
    private static final int PARENTS = 3;

    private final int neighbours;
    private final DifferentialVariation variation;
    private final boolean normalize;
    private final List<double[]> weights;

    public LocalDominanceSearch(
            List<double[]> weights, int neighbours, DifferentialVariation variation, boolean normalize) {
        this.weights = weights;
        this.neighbours = neighbours;
        this.variation = variation;
        this.normalize = normalize;
    }

    public List<double[]> weights() {
        return weights;
    }

    /** A trial vector for each member in turn, until there are {@code count}. */
    public List<double[]> trials(List<Individual> population, int count, UniformRandomProvider random) {
        List<double[]> parents = locallyNondominated(population);
        if (parents.size() <= PARENTS) {
            parents = Individual.positions(population);
        }
        List<double[]> trials = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            trials.add(variation.trial(population.get(i % population.size()).position(), parents, random));
        }
        return trials;
    }

    /**
     * Each weight vector in turn takes the best individual that is left. This is {@link ScalarSelection} for the plain
     * Tchebycheff value, laid out by objective so that the JIT can vectorise it: a search spends most of its time here.
     */
    public List<Individual> select(List<Individual> pool) {
        ScalarizingScale frame = frame(pool);
        Individual[] left = pool.toArray(Individual[]::new);
        double[][] offsets = new double[left[0].objectives().length][left.length];
        for (int i = 0; i < left.length; i++) {
            double[] offset = frame.offsets(left[i].objectives());
            for (int objective = 0; objective < offset.length; objective++) {
                offsets[objective][i] = offset[objective];
            }
        }
        List<Individual> selected = new ArrayList<>();
        double[] values = new double[left.length];
        for (int size = left.length; size > 0 && selected.size() < weights.size(); size--) {
            int best = best(offsets, weights.get(selected.size()), values, size);
            selected.add(left[best]);
            // The pool keeps its order, so that of two equals the earlier wins.
            System.arraycopy(left, best + 1, left, best, size - best - 1);
            for (double[] column : offsets) {
                System.arraycopy(column, best + 1, column, best, size - best - 1);
            }
        }
        return selected;
    }

    /** Runs whole generations on a model. */
    public List<Individual> evolve(
            List<double[]> start, int generations, UnaryOperator<double[]> model, UniformRandomProvider random) {
        List<Individual> population = new ArrayList<>();
        List<double[]> trials = start;
        for (int generation = 0; generation <= generations; generation++) {
            Interruption.check();
            if (generation > 0) {
                trials = trials(population, weights.size(), random);
            }
            for (double[] trial : trials) {
                population.add(Individual.predicted(trial, model.apply(trial)));
            }
            population = select(population);
        }
        return population;
    }

    /** Objectives are measured from the ideal point, in units of the nondominated individuals' range. */
    public ScalarizingScale frame(List<Individual> individuals) {
        List<Individual> front = Pareto.nondominated(individuals, Individual::objectives);
        return new ScalarizingScale(front.size() > 1 ? front : individuals, normalize);
    }

    private static int best(double[][] offsets, double[] weight, double[] values, int size) {
        Arrays.fill(values, 0, size, 0);
        for (int objective = 0; objective < weight.length; objective++) {
            double factor = Math.max(weight[objective], Scalarizer.LEAST_WEIGHT);
            double[] column = offsets[objective];
            for (int i = 0; i < size; i++) {
                values[i] = Math.max(values[i], factor * column[i]);
            }
        }
        return Order.least(values, size);
    }

    /** Those that none of their nearest neighbours in the space of variables dominates. */
    List<double[]> locallyNondominated(List<Individual> population) {
        Individual[] members = population.toArray(Individual[]::new);
        Set<Individual> front = new HashSet<>(Pareto.nondominated(population, Individual::objectives));
        PointColumns columns = new PointColumns(Individual.positions(population));
        double[] distances = new double[members.length];
        List<double[]> parents = new ArrayList<>();
        for (int i = 0; i < members.length; i++) {
            if (front.contains(members[i]) || !isLocallyDominated(members, i, columns, distances)) {
                parents.add(members[i].position());
            }
        }
        return parents;
    }

    private boolean isLocallyDominated(Individual[] members, int index, PointColumns columns, double[] distances) {
        columns.squaredDistances(members[index].position(), distances);
        distances[index] = Double.POSITIVE_INFINITY;
        for (int rank = 0; rank < Math.min(neighbours, members.length - 1); rank++) {
            int nearest = Order.least(distances);
            if (Pareto.dominates(members[nearest].objectives(), members[index].objectives())) {
                return true;
            }
            distances[nearest] = Double.POSITIVE_INFINITY;
        }
        return false;
    }
}
