package io.infill.core.published.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.published.decomposition.ScalarizingScale;
import io.infill.core.published.generation.Individual;
import io.infill.core.published.generation.Standardized;
import io.infill.core.published.kriging.ClusteredKriging;
import io.infill.core.published.kriging.ExpectedImprovement;
import io.infill.core.published.rbf.BasisFunction;
import io.infill.core.published.rbf.CooperativeNetworks;
import io.infill.core.published.rbf.HiddenLayer;
import io.infill.core.published.rbf.SingleNetwork;
import io.infill.core.published.svr.SupportVectorModel;
import io.infill.core.published.variation.DifferentialEvolution;
import io.infill.core.published.variation.DifferentialVariation;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each published model, on points that it was not trained on. */
class SurrogatesTest {
    private static final List<Individual> TRAINING = sample(100, 1);

    private static List<Individual> sample(int count, long seed) {
        return LatinHypercube.sample(count, 3, RandomStreams.of(seed)).stream()
                .map(x -> Individual.predicted(x, new double[] {
                    1e-4 * (x[0] + x[1] * x[1]), 500 + 90 * Math.sin(x[2] + x[0])
                }))
                .toList();
    }

    private static void assertPredicts(UnaryOperator<double[]> model, double shareOfDeviation) {
        List<Individual> unseen = sample(50, 2);
        double[] deviations = Standardized.of(unseen).deviations();
        for (int objective : new int[] {0, 1}) {
            double error = unseen.stream()
                    .mapToDouble(one -> Math.abs(model.apply(one.position())[objective] - one.objectives()[objective]))
                    .average()
                    .orElseThrow();
            assertThat(error / deviations[objective]).isLessThan(shareOfDeviation);
        }
    }

    @Test
    void everyKernelPredicts() {
        HiddenLayer layer = new HiddenLayer(Individual.positions(TRAINING), 20, RandomStreams.of(3));
        for (BasisFunction kernel : BasisFunction.values()) {
            assertPredicts(new SingleNetwork(layer, kernel, Standardized.of(TRAINING)), 0.2);
        }
    }

    @Test
    void cooperativeNetworksPredict() {
        DifferentialEvolution tuner = new DifferentialEvolution(new DifferentialVariation(1, 0.5), 10, 5);
        assertPredicts(new CooperativeNetworks(TRAINING, 15, 30, tuner, RandomStreams.of(3)), 0.2);
    }

    @Test
    void supportVectorsPredict() {
        assertPredicts(new SupportVectorModel(TRAINING, RandomStreams.of(3)), 0.05);
    }

    @Test
    void krigingPredicts() {
        ClusteredKriging model = new ClusteredKriging(TRAINING, 80, 20, RandomStreams.of(3));
        assertPredicts(
                point -> model.predict(point).stream()
                        .mapToDouble(Gaussian::mean)
                        .toArray(),
                0.01);
    }

    @Test
    void expectedImprovementIsNearItsMonteCarloValue() {
        List<Individual> evaluated = Stream.of(new double[] {0, 2}, new double[] {2, 0})
                .map(objectives -> Individual.predicted(new double[1], objectives))
                .toList();
        double expected = new ExpectedImprovement(
                        evaluated, List.<double[]>of(new double[] {0.5, 0.5}), new ScalarizingScale(evaluated, false))
                .of(List.of(new Gaussian(1.5, 0.4), new Gaussian(1.7, 0.5)))
                .applyAsDouble(0);
        Random random = new Random(1);
        double sampled = DoubleStream.generate(
                        () -> Math.max(1.5 + 0.4 * random.nextGaussian(), 1.7 + 0.5 * random.nextGaussian()))
                .limit(100_000)
                .map(larger -> Math.max(0, 1 - larger / 2))
                .average()
                .orElseThrow();
        assertThat(expected).isCloseTo(sampled, withinPercentage(3));
    }
}
