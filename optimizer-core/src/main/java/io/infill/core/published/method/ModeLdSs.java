package io.infill.core.published.method;

import io.infill.core.api.Setup;
import io.infill.core.published.decomposition.LocalDominanceSearch;
import io.infill.core.published.decomposition.Weights;
import io.infill.core.published.generation.DifferentialSettings;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Strategy;
import java.util.List;

/**
 * {@code mode-ld-ss}: multi-objective differential evolution with local dominance and scalar selection, of Arias
 * Montaño, Coello Coello and Mezura-Montes. It is rebuilt from an outline, as docs/methods/mode-ld-ss.md explains.
 */
public final class ModeLdSs extends GenerationalMethod {
    static final List<Parameter> SEARCH_PARAMETERS = List.of(Parameter.NEIGHBOURS, Parameter.NORMALIZE);

    public ModeLdSs() {
        super("mode-ld-ss", Parameter.POPULATION, List.of(SEARCH_PARAMETERS, DifferentialSettings.PARAMETERS));
    }

    @Override
    protected Strategy strategy(Setup setup) {
        int size = Parameter.POPULATION.whole(setup, setup.problem().objectives() > 2 ? 120 : 100);
        return new Evolution(size, Math.max(size, setup.batch().orElse(1)), search(setup, size));
    }

    static LocalDominanceSearch search(Setup setup, int size) {
        return new LocalDominanceSearch(
                Weights.spread(size, setup.problem().objectives()),
                Parameter.NEIGHBOURS.whole(setup, 5),
                DifferentialSettings.of(setup, 0.5, 0.5),
                Parameter.NORMALIZE.isOn(setup, true));
    }

    private record Evolution(int startSize, int children, LocalDominanceSearch search) implements Strategy {
        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            return search.select(cycle.withNewcomers(population));
        }

        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            return search.trials(population, children, cycle.random()).stream()
                    .map(Proposal::unpredicted)
                    .toList();
        }
    }
}
