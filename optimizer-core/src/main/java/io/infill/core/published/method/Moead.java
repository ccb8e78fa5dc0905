package io.infill.core.published.method;

import io.infill.core.api.Setup;
import io.infill.core.published.decomposition.Incumbents;
import io.infill.core.published.decomposition.ScalarSelection;
import io.infill.core.published.decomposition.Scalarizer;
import io.infill.core.published.decomposition.ScalarizingScale;
import io.infill.core.published.decomposition.Subproblems;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.GeneticOperators;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Strategy;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code moead}: Zhang and Li, "MOEA/D: A Multiobjective Evolutionary Algorithm Based on Decomposition", IEEE
 * Transactions on Evolutionary Computation 11(6), 2007, with penalty boundary intersection. A batch is the children of
 * the next subproblems in turn, so a batch of 1 is the paper's serial algorithm.
 */
public final class Moead extends GenerationalMethod {
    static final Parameter PENALTY = new Parameter("penalty", 0, 1_000);
    static final List<Parameter> SEARCH_PARAMETERS = List.of(Parameter.NEIGHBOURS, PENALTY, Parameter.NORMALIZE);

    public Moead() {
        super("moead", Parameter.POPULATION, List.of(SEARCH_PARAMETERS, GeneticOperators.PARAMETERS));
    }

    @Override
    protected Strategy strategy(Setup setup) {
        int size = Parameter.POPULATION.whole(setup, 100);
        return new Evolution(
                size,
                setup.batch().orElse(size),
                new Subproblems(size, setup.problem().objectives(), Parameter.NEIGHBOURS.whole(setup, 20)),
                Scalarizer.boundaryIntersection(PENALTY.real(setup, 5)),
                Parameter.NORMALIZE.isOn(setup, false),
                GeneticOperators.of(setup, 20));
    }

    private record Evolution(
            int startSize,
            int batch,
            Subproblems subproblems,
            Scalarizer scalarizer,
            boolean normalize,
            GeneticOperators operators)
            implements Strategy {
        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            if (population.size() != startSize) {
                return firstPopulation(cycle.history());
            }
            Incumbents incumbents = incumbents(population, cycle);
            for (Individual newcomer : cycle.newcomers()) {
                Integer slot = cycle.slots().get(newcomer.number());
                if (slot == null) {
                    incumbents.offer(newcomer);
                } else {
                    incumbents.offer(subproblem(cycle.index() - 1, slot), newcomer);
                }
            }
            return incumbents.members();
        }

        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            Incumbents incumbents = incumbents(population, cycle);
            return IntStream.range(0, batch)
                    .mapToObj(slot -> incumbents.breed(subproblem(cycle.index(), slot), operators, cycle.random()))
                    .map(Proposal::unpredicted)
                    .toList();
        }

        /** The sample as it comes; a surplus of imports is selected from, and gaps left by failures are repeats. */
        private List<Individual> firstPopulation(List<Individual> history) {
            return history.size() > startSize
                    ? ScalarSelection.select(
                            history, subproblems.weights(), scalarizer, new ScalarizingScale(history, normalize))
                    : IntStream.range(0, startSize)
                            .mapToObj(i -> history.get(i % history.size()))
                            .toList();
        }

        private Incumbents incumbents(List<Individual> population, Generation cycle) {
            ScalarizingScale frame = new ScalarizingScale(population, normalize);
            cycle.history().forEach(individual -> frame.lower(individual.objectives()));
            return new Incumbents(subproblems, scalarizer, frame, population);
        }

        private int subproblem(int cycle, int slot) {
            return (int) (((long) cycle * batch + slot) % startSize);
        }
    }
}
