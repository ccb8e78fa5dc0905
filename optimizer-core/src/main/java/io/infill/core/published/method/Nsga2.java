package io.infill.core.published.method;

import io.infill.core.api.Setup;
import io.infill.core.math.pareto.Ranking;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.GeneticOperators;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Strategy;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * {@code nsga2}: Deb, Pratap, Agarwal and Meyarivan, "A Fast and Elitist Multiobjective Genetic Algorithm: NSGA-II",
 * IEEE Transactions on Evolutionary Computation 6(2), 2002, with its constrained dominance.
 */
public final class Nsga2 extends GenerationalMethod {
    public Nsga2() {
        super("nsga2", Parameter.POPULATION, List.of(GeneticOperators.PARAMETERS));
    }

    @Override
    protected boolean takesConstraints() {
        return true;
    }

    @Override
    protected Strategy strategy(Setup setup) {
        int size = Parameter.POPULATION.whole(setup, 100);
        return new Evolution(size, Math.max(size, setup.batch().orElse(1)), GeneticOperators.of(setup, 15));
    }

    private record Evolution(int startSize, int children, GeneticOperators operators) implements Strategy {
        /** Best first, so that a tournament only compares places. */
        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            List<Individual> pool = cycle.withNewcomers(population);
            List<Individual> feasible =
                    pool.stream().filter(member -> member.violation() == 0).toList();
            Stream<Individual> infeasible = pool.stream()
                    .filter(member -> member.violation() > 0)
                    .sorted(Comparator.comparingDouble(Individual::violation));
            return Stream.concat(Ranking.best(feasible, Individual::objectives, startSize).stream(), infeasible)
                    .limit(startSize)
                    .toList();
        }

        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            UniformRandomProvider random = cycle.random();
            Supplier<Individual> tournament = () ->
                    population.get(Math.min(random.nextInt(population.size()), random.nextInt(population.size())));
            return operators.brood(children, pair -> tournament.get(), tournament, random);
        }
    }
}
