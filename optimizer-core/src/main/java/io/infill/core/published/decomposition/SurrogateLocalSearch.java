package io.infill.core.published.decomposition;

import io.infill.core.api.Design;
import io.infill.core.math.Interruption;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.pareto.Ranking;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.variation.DifferentialVariation;
import io.infill.core.published.variation.PatternSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The local search of MO-MAMA: Hooke-Jeeves on a few Tchebycheff problems of a model, then differential evolution from
 * every point that it visited, until enough of them are nondominated.
 */
public record SurrogateLocalSearch(
        List<double[]> weights, DifferentialVariation variation, int generations, boolean normalize) {
    private static final PatternSearch PATTERN_SEARCH = new PatternSearch(0.5, 1e-3);
    private static final Scalarizer AUGMENTED = Scalarizer.tchebycheff(1e-3);
    private static final int SMALLEST_POPULATION = 4;

    /** The set R: {@code size} predicted individuals, or all that were visited if those are fewer. */
    public List<Individual> run(
            List<Individual> known, int size, UnaryOperator<double[]> model, UniformRandomProvider random) {
        List<Individual> visited = approximate(known, model);
        List<Individual> population = visited;
        List<Individual> archive = List.of();
        for (int generation = 0; generation < generations && archive.size() < size; generation++) {
            Interruption.check();
            List<double[]> parents = Individual.positions(population);
            List<Individual> pool = new ArrayList<>(archive);
            for (Individual target : population) {
                double[] trial = variation.trial(target.position(), parents, random);
                double[] objectives = model.apply(trial);
                pool.add(
                        Pareto.dominates(target.objectives(), objectives)
                                ? target
                                : Individual.predicted(trial, objectives));
            }
            List<Individual> distinct = distinct(pool);
            archive = Pareto.nondominated(distinct, Individual::objectives);
            population = archive.size() < SMALLEST_POPULATION
                    ? Ranking.best(distinct, Individual::objectives, SMALLEST_POPULATION)
                    : archive;
        }
        List<Individual> found = new ArrayList<>(archive);
        if (archive.size() < size) {
            found.addAll(visited);
        }
        return Ranking.best(distinct(found), Individual::objectives, size);
    }

    /** The set Λ. Each problem starts where the last one ended. */
    private List<Individual> approximate(List<Individual> known, UnaryOperator<double[]> model) {
        ScalarizingScale frame = new ScalarizingScale(known, normalize);
        List<Individual> visited = new ArrayList<>();
        Function<double[], Individual> visit = position -> {
            Individual individual = Individual.predicted(position, model.apply(position));
            frame.lower(individual.objectives());
            visited.add(individual);
            return individual;
        };
        double[] start = Collections.min(known, Comparator.comparingDouble(frame.cost(AUGMENTED, weights.get(0))))
                .position();
        for (double[] weight : weights) {
            Interruption.check();
            start = PATTERN_SEARCH.minimize(start, visit, frame.cost(AUGMENTED, weight));
        }
        return distinct(visited);
    }

    private static List<Individual> distinct(List<Individual> individuals) {
        Set<Design> seen = new HashSet<>();
        return individuals.stream()
                .filter(individual -> seen.add(Design.of(individual.position())))
                .toList();
    }
}
