package io.infill.core.published.generation;

import io.infill.core.math.sampling.LatinHypercube;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** What tells one method with generations from another. It holds settings only: its state is the population. */
public interface Strategy {
    /** How many designs are evaluated before the first cycle. */
    int startSize();

    default List<double[]> startSample(int count, int dimensions, UniformRandomProvider random) {
        return LatinHypercube.sample(count, dimensions, random);
    }

    /** The next population, from the last one and the cycle's newcomers. Before the first cycle there is none. */
    List<Individual> survivors(List<Individual> population, Generation cycle);

    /** The next generation to simulate. */
    List<Proposal> offspring(List<Individual> population, Generation cycle);
}
