package io.infill.core.published.method;

import io.infill.core.api.Setup;
import io.infill.core.math.pareto.Order;
import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.pareto.Ranking;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.PointColumns;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.published.decomposition.Incumbents;
import io.infill.core.published.decomposition.ScalarSelection;
import io.infill.core.published.decomposition.Scalarizer;
import io.infill.core.published.decomposition.ScalarizingScale;
import io.infill.core.published.decomposition.Subproblems;
import io.infill.core.published.decomposition.Weights;
import io.infill.core.published.generation.DifferentialSettings;
import io.infill.core.published.generation.Generation;
import io.infill.core.published.generation.GenerationalMethod;
import io.infill.core.published.generation.GeneticOperators;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.InfillBatch;
import io.infill.core.published.generation.Parameter;
import io.infill.core.published.generation.Proposal;
import io.infill.core.published.generation.Strategy;
import io.infill.core.published.rbf.CooperativeNetworks;
import io.infill.core.published.variation.DifferentialEvolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * {@code moead-rbf}: Zapotecas Martínez and Coello Coello, "MOEA/D assisted by RBF Networks for Expensive
 * Multi-Objective Optimization Problems", GECCO 2013. The section numbers below are the paper's.
 */
public final class MoeadRbf extends GenerationalMethod {
    static final Parameter TRAINING = new Parameter("training", 4, 5_000);
    static final Parameter CENTRES = new Parameter("centres", 1, 1_000);
    private static final Parameter WIDTH = new Parameter("width", 0.1, 1_000);
    private static final Parameter DE_POPULATION = new Parameter("de_population", 4, 1_000);
    private static final Parameter DE_GENERATIONS = new Parameter("de_generations", 0, 10_000);

    public MoeadRbf() {
        super(
                "moead-rbf",
                TRAINING,
                List.of(
                        List.of(
                                CENTRES,
                                WIDTH,
                                Parameter.POPULATION,
                                Parameter.GENERATIONS,
                                DE_POPULATION,
                                DE_GENERATIONS),
                        DifferentialSettings.PARAMETERS,
                        Moead.SEARCH_PARAMETERS,
                        GeneticOperators.PARAMETERS));
    }

    @Override
    protected Strategy strategy(Setup setup) {
        return new Loop(setup);
    }

    private static final class Loop implements Strategy {
        private final int objectives;
        private final int training;
        private final int centres;
        private final double width;
        private final int batch;
        private final int generations;
        private final boolean normalize;
        private final Subproblems subproblems;
        private final Scalarizer scalarizer;
        private final GeneticOperators operators;
        private final DifferentialEvolution tuner;

        Loop(Setup setup) {
            int variables = setup.problem().space().dimensions();
            objectives = setup.problem().objectives();
            training = TRAINING.whole(setup, 10 * variables);
            centres = CENTRES.whole(setup, 2 * variables + 1);
            width = WIDTH.real(setup, 30);
            batch = setup.batch().orElse(10);
            generations = Parameter.GENERATIONS.whole(setup, 100);
            normalize = Parameter.NORMALIZE.isOn(setup, false);
            subproblems = new Subproblems(
                    Parameter.POPULATION.whole(setup, 300), objectives, Parameter.NEIGHBOURS.whole(setup, 20));
            scalarizer = Scalarizer.boundaryIntersection(Moead.PENALTY.real(setup, 5));
            operators = GeneticOperators.of(setup, 20).clipped();
            tuner = new DifferentialEvolution(
                    DifferentialSettings.of(setup, 1, 0.5),
                    DE_POPULATION.whole(setup, 20),
                    DE_GENERATIONS.whole(setup, 50));
        }

        @Override
        public int startSize() {
            return training;
        }

        /** The training set (3.6.2): the best for each of its weight vectors, and the last batch whatever its worth. */
        @Override
        public List<Individual> survivors(List<Individual> population, Generation cycle) {
            List<Individual> pool = cycle.withNewcomers(population);
            ScalarizingScale frame = frame(pool, cycle);
            List<Individual> kept =
                    ScalarSelection.select(pool, Weights.spread(training, objectives), scalarizer, frame);
            List<Individual> infill = cycle.newcomers().stream()
                    .filter(newcomer -> cycle.slots().containsKey(newcomer.number()))
                    .limit(training / 2)
                    .toList();
            for (Individual newcomer : infill) {
                if (!kept.contains(newcomer)) {
                    double[] place = frame.offsets(newcomer.objectives());
                    int closest = Order.least(
                            kept.size(),
                            i -> infill.contains(kept.get(i))
                                    ? Double.POSITIVE_INFINITY
                                    : UnitCube.squaredDistance(
                                            place, frame.offsets(kept.get(i).objectives())));
                    kept.set(closest, newcomer);
                }
            }
            return kept;
        }

        @Override
        public List<Proposal> offspring(List<Individual> population, Generation cycle) {
            CooperativeNetworks model = new CooperativeNetworks(population, centres, width, tuner, cycle.random());
            List<Individual> start = startPopulation(cycle).stream()
                    .map(position -> Individual.predicted(position, model.apply(position)))
                    .toList();
            ScalarizingScale frame = frame(population, cycle);
            Incumbents search = new Incumbents(subproblems, scalarizer, frame, start);
            search.evolve(generations, operators, model, cycle.random());
            return sweep(search.members(), frame, cycle);
        }

        private ScalarizingScale frame(List<Individual> individuals, Generation cycle) {
            ScalarizingScale frame = new ScalarizingScale(individuals, normalize);
            cycle.history().forEach(individual -> frame.lower(individual.objectives()));
            return frame;
        }

        /** The archive, and a Latin hypercube within one deviation of its mean (3.7); at first, of the whole space. */
        private List<double[]> startPopulation(Generation cycle) {
            int size = subproblems.count();
            int variables = cycle.history().get(0).position().length;
            if (cycle.index() == 0) {
                return LatinHypercube.sample(size, variables, cycle.random());
            }
            List<Individual> front = Pareto.nondominated(cycle.history(), Individual::objectives);
            List<double[]> archive = Individual.positions(Ranking.best(front, Individual::objectives, size));
            double[] mean = UnitCube.mean(archive);
            double[] deviation = new double[variables];
            Arrays.setAll(
                    deviation,
                    i -> Math.sqrt(archive.stream()
                                    .mapToDouble(point -> Math.pow(point[i] - mean[i], 2))
                                    .sum()
                            / archive.size()));
            List<double[]> members = new ArrayList<>(archive);
            for (double[] point : LatinHypercube.sample(size - archive.size(), variables, cycle.random())) {
                Arrays.setAll(point, i -> UnitCube.clamp(mean[i] + (2 * point[i] - 1) * deviation[i]));
                members.add(point);
            }
            return Arrays.stream(RandomStreams.permutation(size, cycle.random()))
                    .mapToObj(members::get)
                    .toList();
        }

        /** One design for each coarse weight vector, from a subproblem near it that changes each cycle (3.6.1). */
        private List<Proposal> sweep(List<Individual> found, ScalarizingScale frame, Generation cycle) {
            PointColumns weights = new PointColumns(subproblems.weights());
            InfillBatch infill = new InfillBatch(cycle);
            List<Proposal> proposals = new ArrayList<>();
            for (double[] coarse : Weights.spread(batch, objectives)) {
                int[] near = weights.nearest(coarse, Math.max(1, subproblems.count() / batch));
                double[] weight = subproblems.weights().get(near[cycle.index() % near.length]);
                proposals.add(Proposal.of(infill.take(found, frame.cost(scalarizer, weight))));
            }
            return proposals;
        }
    }
}
