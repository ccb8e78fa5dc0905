package io.infill.core.published.generation;

import io.infill.core.api.Setup;
import io.infill.core.published.variation.PolynomialMutation;
import io.infill.core.published.variation.SimulatedBinaryCrossover;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/** SBX and polynomial mutation, with the settings that a job gives them. */
public record GeneticOperators(SimulatedBinaryCrossover crossover, PolynomialMutation mutation) {
    private static final Parameter CROSSOVER_INDEX = new Parameter("crossover_index", 0, 1_000);
    private static final Parameter MUTATION_INDEX = new Parameter("mutation_index", 0, 1_000);
    private static final Parameter MUTATION_RATE = new Parameter("mutation_rate", 0, 1);
    public static final List<Parameter> PARAMETERS = List.of(CROSSOVER_INDEX, MUTATION_INDEX, MUTATION_RATE);

    public static GeneticOperators of(Setup setup, double usualCrossoverIndex) {
        return new GeneticOperators(
                new SimulatedBinaryCrossover(CROSSOVER_INDEX.real(setup, usualCrossoverIndex)),
                new PolynomialMutation(
                        MUTATION_INDEX.real(setup, 20),
                        MUTATION_RATE.real(setup, 1.0 / setup.problem().space().dimensions())));
    }

    public GeneticOperators clipped() {
        return new GeneticOperators(new SimulatedBinaryCrossover(crossover.index(), true), mutation);
    }

    public double[] child(double[] mother, double[] father, UniformRandomProvider random) {
        return mutation.mutate(crossover.child(mother, father, random), random);
    }

    /** Mates pairs of parents, given by the pair's index, until there are {@code count} children. */
    public List<Proposal> brood(
            int count, IntFunction<Individual> mother, Supplier<Individual> father, UniformRandomProvider random) {
        List<Proposal> children = new ArrayList<>();
        for (int pair = 0; children.size() < count; pair++) {
            for (double[] child :
                    crossover.cross(mother.apply(pair).position(), father.get().position(), random)) {
                children.add(Proposal.unpredicted(mutation.mutate(child, random)));
            }
        }
        return children.subList(0, count);
    }
}
