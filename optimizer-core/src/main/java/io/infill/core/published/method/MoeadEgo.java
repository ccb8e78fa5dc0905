package io.infill.core.published.method;

import io.infill.core.api.Estimate;
import io.infill.core.api.Setup;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.KMeans;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.published.decomposition.DifferentialSearch;
import io.infill.core.published.decomposition.ScalarizingScale;
import io.infill.core.published.decomposition.Subproblems;
import io.infill.core.published.generation.DifferentialSettings;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.InfillBatch;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Strategy;
import io.infill.core.published.kriging.ClusteredKriging;
import io.infill.core.published.kriging.ExpectedImprovement;
import io.infill.core.published.variation.PatternSearch;
import io.infill.core.published.variation.PolynomialMutation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * {@code moead-ego}: Zhang, Liu, Tsang and Virginas, "Expensive Multiobjective Optimization by MOEA/D with Gaussian
 * Process Model", IEEE Transactions on Evolutionary Computation 14(3), 2010. It is rebuilt from descriptions, as
 * docs/methods/moead-ego.md explains.
 */
public final class MoeadEgo extends GenerationalMethod {
    private static final Parameter CLUSTER_STEP = new Parameter("cluster_step", 1, 10_000);

    public MoeadEgo() {
        super(
                "moead-ego",
                Parameter.START,
                List.of(
                        List.of(MoeadRbf.TRAINING, CLUSTER_STEP, Parameter.POPULATION, Parameter.GENERATIONS),
                        List.of(Parameter.NEIGHBOURS, Parameter.NORMALIZE),
                        DifferentialSettings.PARAMETERS));
    }

    @Override
    protected Strategy strategy(Setup setup) {
        int variables = setup.problem().space().dimensions();
        return new Loop(
                Parameter.START.whole(setup, 11 * variables - 1),
                MoeadRbf.TRAINING.whole(setup, 80),
                CLUSTER_STEP.whole(setup, 20),
                setup.batch().orElse(5),
                Parameter.NORMALIZE.isOn(setup, false),
                new DifferentialSearch(
                        new Subproblems(
                                Parameter.POPULATION.whole(setup, 300),
                                setup.problem().objectives(),
                                Parameter.NEIGHBOURS.whole(setup, 20)),
                        DifferentialSettings.of(setup, 0.5, 1),
                        new PolynomialMutation(20, 1.0 / variables, true),
                        Parameter.GENERATIONS.whole(setup, 40)));
    }

    private record Loop(
            int startSize, int localSize, int clusterStep, int batch, boolean normalize, DifferentialSearch search)
            implements Strategy {
        private static final PatternSearch IDEAL_SEARCH = new PatternSearch(0.5, 1e-3);

        /** It keeps no population: each cycle models the whole history. */
        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            return List.of();
        }

        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            List<Individual> history = cycle.history();
            ClusteredKriging model = new ClusteredKriging(history, localSize, clusterStep, cycle.random());
            List<double[]> weights = search.subproblems().weights();
            ExpectedImprovement improvement = new ExpectedImprovement(history, weights, frame(history, model));
            List<double[]> found = search.minimize(
                    LatinHypercube.sample(weights.size(), history.get(0).position().length, cycle.random()),
                    position -> {
                        IntToDoubleFunction gain = improvement.of(model.predict(position));
                        return subproblem -> -gain.applyAsDouble(subproblem);
                    },
                    cycle.random());
            // A candidate's one objective here is its expected improvement, negated.
            List<Individual> candidates = IntStream.range(0, found.size())
                    .mapToObj(i -> Individual.predicted(found.get(i), new double[] {
                        -improvement.of(model.predict(found.get(i))).applyAsDouble(i)
                    }))
                    .toList();
            return pick(candidates, cycle).stream()
                    .map(position -> new Proposal(position, estimates(model.predict(position))))
                    .toList();
        }

        /** The ideal point is the least that each objective was observed or is predicted to be. */
        private ScalarizingScale frame(List<Individual> history, ClusteredKriging model) {
            ScalarizingScale frame = new ScalarizingScale(history, normalize);
            for (int i = 0; i < history.get(0).objectives().length; i++) {
                int objective = i;
                Individual best =
                        Collections.min(history, Comparator.comparingDouble(one -> one.objectives()[objective]));
                double[] least = IDEAL_SEARCH.minimize(
                        best.position(),
                        model::predict,
                        prediction -> prediction.get(objective).mean());
                frame.lower(model.predict(least).stream()
                        .mapToDouble(Gaussian::mean)
                        .toArray());
            }
            return frame;
        }

        /** The most promising new candidate of each k-means cluster of the candidates' weight vectors. */
        private List<double[]> pick(List<Individual> candidates, Generation cycle) {
            InfillBatch infill = new InfillBatch(cycle);
            List<Integer> all = IntStream.range(0, candidates.size()).boxed().toList();
            List<Integer> fresh = all.stream()
                    .filter(i -> infill.isWorthwhile(candidates.get(i)))
                    .toList();
            List<Integer> kept = fresh.isEmpty() ? all : fresh;
            List<Individual> pool = kept.stream().map(candidates::get).toList();
            List<double[]> weights =
                    kept.stream().map(search.subproblems().weights()::get).toList();
            List<List<Integer>> clusters =
                    KMeans.of(weights, batch, cycle.random()).members();
            List<double[]> picks = new ArrayList<>();
            for (int slot = 0; slot < batch; slot++) {
                List<Individual> cluster = slot < clusters.size()
                        ? clusters.get(slot).stream().map(pool::get).toList()
                        : pool;
                picks.add(infill.take(cluster, candidate -> candidate.objectives()[0])
                        .position());
            }
            return picks;
        }

        private static List<Estimate> estimates(List<Gaussian> prediction) {
            return prediction.stream()
                    .map(value -> new Estimate(value.mean(), OptionalDouble.of(value.deviation())))
                    .toList();
        }
    }
}
