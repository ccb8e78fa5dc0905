package io.infill.core.published.method;

import io.infill.core.api.Setup;
import io.infill.core.math.pareto.Order;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.pareto.Ranking;
import io.infill.core.math.sampling.KMeans;
import io.infill.core.math.sampling.PointColumns;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.decomposition.ScalarizingScale;
import io.infill.core.published.decomposition.SurrogateLocalSearch;
import io.infill.core.published.decomposition.Weights;
import io.infill.core.published.generation.DifferentialSettings;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.GeneticOperators;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Strategy;
import io.infill.core.published.svr.SupportVectorModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * {@code mo-mama}: Zapotecas Martínez and Coello Coello, "A Memetic Algorithm with Non Gradient-Based Local Search
 * Assisted by a Meta-Model", PPSN XI, 2010.
 */
public final class MoMama extends GenerationalMethod {
    private static final Parameter WEIGHTS = new Parameter("weights", 1, 1_000);

    public MoMama() {
        super(
                "mo-mama",
                Parameter.POPULATION,
                List.of(
                        List.of(WEIGHTS, Parameter.GENERATIONS, MoeadRbf.TRAINING, Parameter.NORMALIZE),
                        DifferentialSettings.PARAMETERS,
                        GeneticOperators.PARAMETERS));
    }

    @Override
    protected Strategy strategy(Setup setup) {
        int size = Parameter.POPULATION.whole(setup, 100);
        int objectives = setup.problem().objectives();
        return new Loop(
                size,
                Math.max(2 * size, setup.batch().orElse(1)),
                MoeadRbf.TRAINING.whole(setup, 1_000),
                GeneticOperators.of(setup, 15),
                new SurrogateLocalSearch(
                        Weights.spread(WEIGHTS.whole(setup, Math.max(5, objectives)), objectives),
                        DifferentialSettings.of(setup, 0.5, 1),
                        Parameter.GENERATIONS.whole(setup, 100),
                        Parameter.NORMALIZE.isOn(setup, true)));
    }

    private record Loop(
            int size, int children, int training, GeneticOperators operators, SurrogateLocalSearch localSearch)
            implements Strategy {
        @Override
        public int startSize() {
            return 2 * size;
        }

        /** At first a random half of the sample, or of the best imports; then by Pareto rank. */
        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            List<Individual> pool = cycle.withNewcomers(population);
            if (cycle.index() > 0) {
                return Ranking.best(pool, Individual::objectives, size);
            }
            List<Individual> sample = Ranking.best(pool, Individual::objectives, startSize());
            return Arrays.stream(RandomStreams.permutation(sample.size(), cycle.random()))
                    .limit(sample.size() / 2)
                    .mapToObj(sample::get)
                    .toList();
        }

        /** Each member mates with one of the local search's results or of the archive (equation 1). */
        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            UniformRandomProvider random = cycle.random();
            List<Individual> archive = archive(cycle);
            List<Individual> improved = improved(population, archive, cycle);
            Supplier<Individual> mate = () -> {
                List<Individual> mates = random.nextDouble() < 1 - archive.size() / (2.0 * size) ? improved : archive;
                return mates.get(random.nextInt(mates.size()));
            };
            return operators.brood(children, pair -> population.get(pair % population.size()), mate, random);
        }

        private List<Individual> improved(List<Individual> population, List<Individual> archive, Generation cycle) {
            if (cycle.index() == 0) {
                return cycle.history().stream()
                        .filter(other -> !population.contains(other))
                        .toList();
            }
            SupportVectorModel model = new SupportVectorModel(
                    Ranking.best(cycle.history(), Individual::objectives, training), cycle.random());
            List<Individual> known =
                    Stream.concat(population.stream(), archive.stream()).toList();
            return localSearch.run(known, size, model, cycle.random());
        }

        /** The nondominated evaluations; of too many, the nearest to each k-means centre in objective space. */
        private List<Individual> archive(Generation cycle) {
            List<Individual> front = Pareto.nondominated(cycle.history(), Individual::objectives);
            if (front.size() <= size) {
                return front;
            }
            ScalarizingScale frame = new ScalarizingScale(front, localSearch.normalize());
            List<double[]> places = front.stream()
                    .map(member -> frame.offsets(member.objectives()))
                    .toList();
            PointColumns columns = new PointColumns(places);
            return KMeans.of(places, size, cycle.random()).centres().stream()
                    .map(centre -> front.get(Order.least(columns.squaredDistances(centre))))
                    .toList();
        }
    }
}
