package io.infill.core.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.PartialResult;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.contract.Trial;
import io.infill.core.insight.ResponseModel;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a job's formulas tell the method. */
class FormulasTest {
    private static final SearchSpace CUBE = new SearchSpace(IntStream.range(0, 4)
            .<Variable>mapToObj(i -> new Variable.Real("x" + i, 0, 1, false))
            .toList());

    private record Lambda(
            List<Integer> outputs, BiFunction<Design, double[], Double> rest, ToDoubleFunction<Design> known)
            implements Formula {
        @Override
        public double value(Design design, double[] values) {
            return rest.apply(design, values) + knownTerm(design);
        }

        @Override
        public double knownTerm(Design design) {
            return known.applyAsDouble(design);
        }
    }

    private static Problem problem(int outputs, Formula... objectives) {
        return new Problem(
                CUBE, objectives.length, 0, List.of(), outputs, List.of(objectives), false, Optional.empty());
    }

    private static Trial.Simulator simulator(Problem problem, UnaryOperator<double[]> function) {
        return (number, design) -> {
            double[] outputs = function.apply(design.values());
            return new Observation.Success(
                    number,
                    design,
                    problem.formulas().stream()
                            .mapToDouble(formula -> formula.value(design, outputs))
                            .toArray(),
                    new double[0],
                    outputs);
        };
    }

    private static Design design(int number) {
        return CUBE.fromUnit(RandomStreams.point(4, RandomStreams.of(number)));
    }

    private static List<Observation> sample(int count, Trial.Simulator simulator) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> simulator.evaluate(i, design(i)))
                .toList();
    }

    private static double kinked(Design x) {
        return 10 * x.value(0) * x.value(1) * x.value(2) + 5 * Math.abs(x.value(3) - x.value(0));
    }

    private static double[] readings(double[] x, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> (double) i / count)
                .map(t -> (1 + x[0]) * Math.exp(-2 * x[1] * t) + x[2] * Math.sin(3 * t + x[3]))
                .toArray();
    }

    private static Problem calibration(int count) {
        double[] measured = readings(new double[] {0.3, 0.6, 0.7, 0.4}, count);
        return problem(
                count,
                new Lambda(
                        IntStream.range(0, count).boxed().toList(),
                        (x, y) -> UnitCube.squaredDistance(y, measured),
                        x -> 0));
    }

    @Test
    void whatDependsOnVariablesAloneIsComputed() {
        Problem problem = problem(
                1,
                new Lambda(List.of(), (x, y) -> 0.0, FormulasTest::kinked),
                new Lambda(List.of(0), (x, y) -> -3 * y[0], FormulasTest::kinked));
        ResponseModel model =
                ResponseModel.fit(problem, sample(14, simulator(problem, x -> new double[] {2 + x[0] - x[1]})));
        Design design = design(0);
        double output = 2 + design.value(0) - design.value(1);
        assertThat(model.predict(design).get(0)).isEqualTo(new Estimate(kinked(design), OptionalDouble.of(0)));
        assertThat(model.predict(design).get(1).mean()).isCloseTo(kinked(design) - 3 * output, within(0.01));
        assertThat(model.predictOutputs(design).get(0).orElseThrow().mean()).isCloseTo(output, within(0.003));
    }

    @Test
    void aCalibrationGainsFromItsOutputsAlsoWhereTheyShareKernels() {
        for (int count : new int[] {6, 40}) {
            Problem problem = calibration(count);
            assertThat(Runs.trial(problem, 30, simulator(problem, x -> readings(x, count)))
                            .run()
                            .objectives())
                    .anyMatch(f -> f[0] < 1e-4);
        }
    }

    @Test
    void aGoalThatIsSmootherThanItsOutputsIsModelledItself() {
        Problem problem = problem(2, new Lambda(List.of(0, 1), (x, y) -> y[0] - y[1], x -> 0));
        ResponseModel model = ResponseModel.fit(problem, sample(25, simulator(problem, x ->
                new double[] {Math.sin(40 * x[1] * x[2]) + x[0], Math.sin(40 * x[1] * x[2])})));
        assertThat(model.predict(design(0)).get(0).mean()).isCloseTo(design(0).value(0), within(0.01));
    }

    @Test
    void rowsWithoutTheirOutputsStillTrainTheGoal() {
        Problem problem = calibration(6);
        Trial.Simulator full = simulator(problem, x -> readings(x, 6));
        Trial trial = Runs.trial(
                problem,
                20,
                (number, design) -> new Observation.Success(
                        number,
                        design,
                        ((Observation.Success) full.evaluate(number, design)).objectives(),
                        new double[0]));
        assertThat(trial.run().objectives()).hasSize(20).anyMatch(f -> f[0] < 0.1);
        assertThat(ResponseModel.fit(problem, trial.observations()).predictOutputs(design(0)))
                .hasSize(6)
                .allMatch(Optional::isEmpty);
    }

    @Test
    void rowsThatLackAnOutputOrLieOutsideTrainWhatTheyCan() {
        Problem problem = problem(2, Formula.output(0), Formula.output(1));
        UnaryOperator<double[]> function = x -> new double[] {x[0] * x[1] + x[2] * x[2] - x[3], x[0]};
        List<PartialResult> partial = IntStream.range(10, 50)
                .mapToObj(i -> {
                    double[] x = Arrays.stream(design(i).values())
                            .map(value -> 2 * value - 0.5)
                            .toArray();
                    return new PartialResult(i, Design.of(x), new double[] {function.apply(x)[0], Double.NaN});
                })
                .toList();
        ResponseModel model = ResponseModel.fit(problem, sample(3, simulator(problem, function)), partial);
        assertThat(model.predict(design(0)).get(0).mean())
                .isCloseTo(function.apply(design(0).values())[0], within(0.02));
    }

    @Test
    void aForgottenLogarithmicScaleIsLearnt() {
        SearchSpace wide = new SearchSpace(
                List.of(new Variable.Real("width", 0.01, 10, false), new Variable.Real("height", 0.01, 10, false)));
        ToDoubleFunction<Design> sag = x -> 1 / (x.value(0) * Math.pow(x.value(1), 3));
        List<Observation> rows = IntStream.rangeClosed(1, 15)
                .<Observation>mapToObj(i -> {
                    Design design = wide.fromUnit(RandomStreams.point(2, RandomStreams.of(i)));
                    return new Observation.Success(i, design, new double[] {sag.applyAsDouble(design)}, new double[0]);
                })
                .toList();
        Design thin = Design.of(0.2, 0.3);
        assertThat(ResponseModel.fit(Problem.unconstrained(wide, 1), rows)
                                .predict(thin)
                                .get(0)
                                .mean()
                        / sag.applyAsDouble(thin))
                .isCloseTo(1, within(0.05));
    }

    @Test
    void aCheckpointOfAnotherQuestionIsFittedAnew() {
        Optimizer first = new Auto().start(Runs.setup(problem(1, Formula.output(0)), 40, 5));
        first.tell(sample(12, simulator(problem(1, Formula.output(0)), x -> new double[] {x[0]})));
        first.ask(5, List.of());
        Problem amended = calibration(6);
        Optimizer second = new Auto().resume(Runs.setup(amended, 40, 5), first.checkpoint());
        second.tell(sample(12, simulator(amended, x -> readings(x, 6))));
        assertThat(second.ask(5, List.of()))
                .hasSize(5)
                .noneMatch(candidate -> candidate.predicted().isEmpty());
    }
}
