package io.infill.core.published.method;

import io.infill.core.api.Setup;
import io.infill.core.math.pareto.Ranking;
import io.infill.core.math.sampling.Halton;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.decomposition.LocalDominanceSearch;
import io.infill.core.published.decomposition.Scalarizer;
import io.infill.core.published.generation.DifferentialSettings;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.InfillBatch;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Standardized;
import io.infill.core.published.generation.Strategy;
import io.infill.core.published.rbf.BasisFunction;
import io.infill.core.published.rbf.HiddenLayer;
import io.infill.core.published.rbf.SingleNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * {@code multi-rbf}: five RBF surrogates, each searched by MODE-LD+SS and each giving one design a cycle. It follows
 * the paper on parallel surrogates for airfoil design that docs/methods/multi-rbf.md describes.
 */
public final class MultiRbf extends GenerationalMethod {
    private static final Parameter DATABASE = new Parameter("database", 4, 10_000);
    private static final Parameter SHIFT = new Parameter("shift", 0, 10_000);
    private static final List<BasisFunction> KERNELS = List.of(BasisFunction.values());

    public MultiRbf() {
        super(
                "multi-rbf",
                Parameter.START,
                List.of(
                        List.of(DATABASE, MoeadRbf.CENTRES, Parameter.POPULATION, Parameter.GENERATIONS, SHIFT),
                        ModeLdSs.SEARCH_PARAMETERS,
                        DifferentialSettings.PARAMETERS));
    }

    @Override
    protected Strategy strategy(Setup setup) {
        return new Loop(
                Parameter.START.whole(setup, 200),
                DATABASE.whole(setup, 300),
                MoeadRbf.CENTRES.whole(setup, 20),
                Parameter.GENERATIONS.whole(setup, 100),
                SHIFT.whole(setup, 13),
                setup.batch().orElse(KERNELS.size()),
                ModeLdSs.search(setup, Parameter.POPULATION.whole(setup, 300)));
    }

    private record Loop(
            int startSize,
            int database,
            int centres,
            int generations,
            int shift,
            int batch,
            LocalDominanceSearch search)
            implements Strategy {
        @Override
        public List<double[]> startSample(int count, int dimensions, UniformRandomProvider random) {
            return Halton.sample(count, dimensions, random);
        }

        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            return Ranking.best(cycle.withNewcomers(population), Individual::objectives, database);
        }

        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            List<List<Individual>> found = searchModels(population, cycle);
            List<double[]> weights = search.weights();
            InfillBatch infill = new InfillBatch(cycle);
            List<Proposal> proposals = new ArrayList<>();
            for (int slot = 0; slot < batch; slot++) {
                List<Individual> candidates = found.get(slot % found.size());
                // Equation 11.
                long index = (long) slot * weights.size() / batch + (long) shift * cycle.index();
                double[] weight = weights.get((int) (index % weights.size()));
                proposals.add(Proposal.of(
                        infill.take(candidates, search.frame(candidates).cost(Scalarizer.tchebycheff(0), weight))));
            }
            return proposals;
        }

        /** Each model has a random stream of its own, so threads cannot change the result. Small batches take turns. */
        private List<List<Individual>> searchModels(List<Individual> population, Generation cycle) {
            List<double[]> start = Individual.positions(population);
            HiddenLayer layer = new HiddenLayer(start, centres, cycle.random());
            Standardized targets = Standardized.of(population);
            long seed = cycle.random().nextLong();
            return IntStream.range(0, Math.min(batch, KERNELS.size()))
                    .parallel()
                    .mapToObj(slot -> {
                        BasisFunction kernel =
                                KERNELS.get((int) (((long) cycle.index() * batch + slot) % KERNELS.size()));
                        SingleNetwork model = new SingleNetwork(layer, kernel, targets);
                        return search.evolve(start, generations, model, RandomStreams.of(seed, slot));
                    })
                    .toList();
        }
    }
}
