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
import io.infill.core.contract.Bowls;
import io.infill.core.contract.Trial;
import io.infill.core.insight.ResponseModel;
import io.infill.core.math.sampling.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that never count, and results whose noise is known. */
class GuidingRowsTest {

    private static final Bowls BOWLS = Runs.BOWLS;
    private static final double[] NONE = {};
    private static final Problem LINE = line(false);

    private static Problem line(boolean noisy) {
        return new Problem(
                new SearchSpace(List.of(new Variable.Real("x", 0, 1, false))),
                1,
                0,
                List.of(),
                1,
                List.of(Formula.output(0)),
                noisy,
                Optional.empty());
    }

    private static Observation.Success seen(int number, double x, double y, double... error) {
        return new Observation.Success(number, Design.of(x), new double[] {y}, NONE, new double[] {y}, error);
    }

    private static List<PartialResult> study(int source, UnaryOperator<double[]> outputs) {
        List<Design> designs = Runs.spread(BOWLS, 60);
        return IntStream.range(0, designs.size())
                .mapToObj(i -> new PartialResult(
                        i + 1, designs.get(i), outputs.apply(BOWLS.space().toUnit(designs.get(i))), NONE, source, NONE))
                .toList();
    }

    private static double[] at(double[] point) {
        return BOWLS.values(BOWLS.space().fromUnit(point));
    }

    private static List<Design> run(int budget, List<PartialResult> guiding) {
        Optimizer optimizer = new Auto().start(Runs.setup(BOWLS.problem(), budget, 3));
        optimizer.tellPartial(guiding);
        List<Design> designs = new ArrayList<>();
        while (designs.size() < budget) {
            for (Design design : Trial.designsOf(optimizer.ask(3, List.of()))) {
                designs.add(design);
                optimizer.tell(List.of(BOWLS.evaluate(designs.size(), design)));
            }
        }
        return designs;
    }

    @Test
    void aStudyWithAnOffsetAScaleAndAShiftGivesAFrontInAFewRuns() {
        List<PartialResult> earlier = study(
                1,
                x -> Arrays.stream(at(Arrays.stream(x)
                                .map(value -> 0.9 * value + 0.08)
                                .toArray()))
                        .map(f -> 1.3 * f - 0.4)
                        .toArray());

        assertThat(Runs.reached(BOWLS, run(12, earlier)))
                .isGreaterThan(Math.max(0.85, 0.1 + Runs.reached(BOWLS, run(12, List.of()))));
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 0", "1000, 0", "1, 1e5", "1.8, -273.15"})
    void aStudyInOtherUnitsHelpsAndPredictsHonestly(double factor, double offset) {
        List<PartialResult> earlier =
                study(1, x -> Arrays.stream(at(x)).map(f -> factor * f + offset).toArray());
        List<Design> designs = run(15, earlier);
        ResponseModel model = ResponseModel.fit(BOWLS.problem(), Runs.evaluated(BOWLS, designs), earlier);

        assertThat(Runs.reached(BOWLS, designs)).isGreaterThan(0.8);
        assertThat(Runs.spread(BOWLS, 20))
                .filteredOn(design -> {
                    Estimate estimate = model.predict(design).get(0);
                    return Math.abs(estimate.mean() - BOWLS.values(design)[0])
                            > 2 * estimate.deviation().orElseThrow() + 0.01;
                })
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void aMisleadingStudyIsOutgrown() {
        assertThat(Runs.reached(
                        BOWLS,
                        run(42, study(1, x -> Arrays.stream(at(x)).map(f -> -f).toArray()))))
                .isGreaterThan(0.95);
    }

    @Test
    void theOrderOfGuidingRowsIsIrrelevantAlsoWhereTheyShareNumbers() {
        List<PartialResult> rows = new ArrayList<>(study(1, GuidingRowsTest::at));
        IntStream.rangeClosed(2, 7)
                .forEach(source -> rows.addAll(study(source, x -> new double[] {x[0], source})
                        .subList(0, 4)));
        List<Design> designs = run(6, rows);
        Collections.reverse(rows);

        assertThat(run(6, rows)).isEqualTo(designs);
    }

    @Test
    void rowsAtOtherValuesOfAPinnedVariableOrOutsideTheBoundsAreEnoughToPredict() {
        List<PartialResult> rows = IntStream.rangeClosed(1, 25)
                .mapToObj(number -> {
                    double[] x = RandomStreams.point(2, RandomStreams.of(number));
                    return new PartialResult(
                            number,
                            Design.of(2 * x[0] - 0.5),
                            new double[] {Math.pow(2 * x[0] - 0.8, 2) + 10 * x[1] * x[0]},
                            NONE,
                            0,
                            new double[] {0, 10 * x[1] - 4});
                })
                .toList();

        assertThat(ResponseModel.fit(LINE, List.of(), rows)
                        .predict(Design.of(0.5))
                        .get(0)
                        .mean())
                .isCloseTo(0.04 + 2, within(0.02));
    }

    @Test
    void aRelatedStudyAloneIsNotTakenForTheRealThing() {
        List<PartialResult> rows = IntStream.rangeClosed(1, 12)
                .mapToObj(
                        i -> new PartialResult(i, Design.of(i / 12.0), new double[] {Math.sin(i / 4.0)}, NONE, 1, NONE))
                .toList();

        assertThat(ResponseModel.fit(LINE, List.of(), rows)
                        .predict(Design.of(0.5))
                        .get(0)
                        .deviation()
                        .orElseThrow())
                .isGreaterThan(0.03);
    }

    @Test
    void theScatterOfRepeatsSaysWhereTheNoiseIsSmall() {
        double[][] designs = {
            {0.1, 1, 0.005},
            {0.2, 0.9, 0.005},
            {0.3, 1, 0.005},
            {0.4, 1.05, 0.005},
            {0.7, 1.6, 1.5},
            {0.8, 1.6, 1.5},
            {0.9, 1.6, 1.5}
        };
        List<Observation> rows = new ArrayList<>();
        for (double[] design : designs) {
            DoubleStream.of(-1.3, -0.8, -0.2, 0.2, 0.8, 1.3)
                    .forEach(z -> rows.add(seen(rows.size() + 1, design[0], design[1] + z * design[2])));
        }
        ResponseModel model = ResponseModel.fit(line(true), rows);
        Estimate best = model.estimate(Design.of(0.2)).get(0);

        assertThat(best.mean()).isCloseTo(0.9, within(0.003));
        assertThat(best.deviation().orElseThrow()).isBetween(0.001, 0.005);
        assertThat(model.predict(Design.of(0.8)).get(0).deviation().orElseThrow())
                .isGreaterThan(0.8);
    }

    @Test
    void aValueCountsByItsGivenStandardError() {
        List<Observation> rows = IntStream.range(0, 20)
                .<Observation>mapToObj(i -> i % 2 == 0
                        ? seen(i + 1, i / 19.0, i / 19.0, 0.001)
                        : seen(i + 1, i / 19.0, i / 19.0 + 0.5, 0.6))
                .toList();

        assertThat(ResponseModel.fit(line(true), rows)
                        .estimate(Design.of(9 / 19.0))
                        .get(0)
                        .mean())
                .isCloseTo(9 / 19.0, within(0.01));
    }
}
