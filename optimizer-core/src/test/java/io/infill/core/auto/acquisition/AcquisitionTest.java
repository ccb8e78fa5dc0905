package io.infill.core.auto.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.math.numeric.Gaussian;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.surrogate.Forecast;
import io.infill.core.surrogate.GoalModel;
import io.infill.core.surrogate.Gradient;
import io.infill.core.surrogate.Posterior;
import io.infill.core.surrogate.Surrogate;
import io.infill.core.surrogate.data.Dataset;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import io.infill.core.surrogate.selection.Ensemble;
import io.infill.core.surrogate.selection.Hyperparameters;
import io.infill.core.surrogate.selection.ModelSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On a job with a computed, a plain and a composed objective, two constraints, noise and failures. */
class AcquisitionTest {

    private static final SearchSpace CUBE = new SearchSpace(IntStream.range(0, 3)
            .<Variable>mapToObj(i -> new Variable.Real("x" + i, 0, 1, false))
            .toList());
    private static final int COMPOSED = 2;

    private record Lambda(List<Integer> outputs, BiFunction<Design, double[], Double> function) implements Formula {
        @Override
        public double value(Design design, double[] values) {
            return function.apply(design, values);
        }
    }

    private static final Problem PROBLEM = new Problem(
            CUBE,
            3,
            2,
            List.of(),
            3,
            List.of(
                    new Lambda(List.of(), (x, y) -> x.value(0) * x.value(1)),
                    Formula.output(0),
                    new Lambda(List.of(1, 2), (x, y) -> y[1] * y[2]),
                    new Lambda(List.of(1, 2), (x, y) -> y[1] * y[2] - 5),
                    new Lambda(List.of(0), (x, y) -> 5.5 - y[0])),
            true,
            Optional.empty());

    private static final Dataset DATA = new Dataset(
            PROBLEM,
            IntStream.rangeClosed(1, 14)
                    .mapToObj(number -> Row.of(PROBLEM, evaluate(number)))
                    .toList(),
            List.of());
    private static final RankedRows RANKING = RankedRows.of(DATA, RandomStreams.of(0));
    private static Surrogate surrogate;

    private static Observation evaluate(int number) {
        UniformRandomProvider random = RandomStreams.of(number);
        double[] x = RandomStreams.point(3, random);
        Design design = CUBE.fromUnit(x);
        double[] y = {
            Math.exp(2 - x[0] * x[2]) + 0.2 * RandomStreams.gaussian(random),
            2 + Math.sin(5 * x[1] + x[2]),
            2 + Math.cos(4 * x[0] * x[2])
        };
        double[] goals = PROBLEM.formulas().stream()
                .mapToDouble(formula -> formula.value(design, y))
                .toArray();
        return x[0] > 0.8
                ? new Observation.Failure(number, design)
                : new Observation.Success(number, design, Arrays.copyOf(goals, 3), Arrays.copyOfRange(goals, 3, 5), y);
    }

    @BeforeAll
    static void fit() {
        Ensemble ensemble = new Ensemble(ModelSettings.FOR_PREDICTION, RANKING);
        Hyperparameters fit = ensemble.tuned(Hyperparameters.NONE);
        surrogate = ensemble.surrogate(new Hyperparameters(
                fit.rows(),
                fit.round(),
                fit.fingerprint(),
                fit.families(),
                List.of(COMPOSED, COMPOSED + 1),
                fit.success()));
    }

    static Stream<Acquisition> acquisitions() {
        FrontGains gains = new FrontGains(
                RANKING.front().stream().map(Row::values).toList(),
                RANKING.scale(),
                ReferencePoint.of(RANKING),
                RandomStreams.of(0));
        return Stream.of(
                gains.hypervolume(),
                gains.uncertainHypervolume(),
                gains.ends(),
                new Feasibility(3),
                new Feasibility(4),
                new LeastViolation(DATA.scales()),
                new SuccessChance(surrogate.success().orElseThrow(), DATA.rows(), DATA),
                Acquisition.product(List.of(gains.hypervolume(), new Feasibility(3))));
    }

    @ParameterizedTest
    @MethodSource("acquisitions")
    void eachHasTheGradientOfItsValue(Acquisition acquisition) {
        Criterion criterion =
                new Criterion(surrogate.conditionOnPending(List.of(Design.of(0.4, 0.5, 0.6))), acquisition);
        double steepest = 0;
        for (int seed = 100; seed < 110; seed++) {
            double[] point = RandomStreams.point(3, RandomStreams.of(seed));
            Forecast forecast = criterion.surrogate().forecast(point);
            Gradient gradient = new Gradient(forecast);
            acquisition.at(forecast).slopes().accept(gradient);
            double[] measured = IntStream.range(0, 3)
                    .mapToDouble(j -> {
                        double[] above = point.clone();
                        double[] below = point.clone();
                        above[j] += 1e-5;
                        below[j] -= 1e-5;
                        return (criterion.worth(above) - criterion.worth(below)) / 2e-5;
                    })
                    .toArray();
            double size = Arrays.stream(measured).map(Math::abs).max().orElseThrow();
            assertThat(gradient.sum()).containsExactly(measured, within(0.02 * size + 1e-4));
            steepest = Math.max(steepest, size);
        }
        assertThat(steepest).isGreaterThan(0.01);
    }

    @Test
    void aComposedGoalAgreesWithJointDrawsInWhichSharedOutputsVaryTogether() {
        List<Design> designs = List.of(Design.of(0.3, 0.5, 0.7), Design.of(0.31, 0.5, 0.7));
        Posterior posterior = surrogate.posterior(designs);
        UniformRandomProvider random = RandomStreams.of(1);
        List<List<double[]>> draws =
                Stream.generate(() -> posterior.draw(random)).limit(3000).toList();
        Gaussian first = moments(
                draws.stream().mapToDouble(draw -> draw.get(0)[COMPOSED + 1]).toArray());
        Gaussian between = moments(draws.stream()
                .mapToDouble(draw -> draw.get(0)[COMPOSED] - draw.get(1)[COMPOSED])
                .toArray());
        Gaussian normal = surrogate
                .forecast(designs.get(0))
                .approximate(COMPOSED + 1, new GoalModel.Focus(0, false))
                .normal();

        assertThat(normal.mean()).isCloseTo(first.mean(), within(0.1 * first.deviation()));
        assertThat(normal.deviation()).isCloseTo(first.deviation(), within(0.15 * first.deviation()));
        assertThat(between.deviation()).isBetween(1e-9, 0.3 * first.deviation());
        assertThat(draws)
                .allSatisfy(draw -> assertThat(draw.get(0)[COMPOSED] - draw.get(0)[COMPOSED + 1])
                        .isCloseTo(5, within(1e-9)));
    }

    private static Gaussian moments(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return new Gaussian(
                mean,
                Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .average()
                        .orElseThrow()));
    }
}
