package io.infill.core.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.Trial;
import io.infill.core.math.sampling.RandomStreams;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseModelTest {
    private static final SearchSpace SPACE = Bowls.of(4, 2).space();
    private static final Problem PROBLEM = new Problem(SPACE, 2, 1, List.of());

    /** A plane, a noisy wave and a steep constraint. */
    private static Observation.Success evaluate(int number, Design design) {
        double[] x = SPACE.toUnit(design);
        double noise = RandomStreams.of(number).doubles(12).sum() - 6;
        double[] objectives = {1e6 * (2 * x[0] + x[1]), Math.sin(5 * x[1] * x[2]) + 0.05 * noise};
        return new Observation.Success(number, design, objectives, new double[] {Math.exp(4 * x[3] * x[0]) - 5});
    }

    private static Design design(int number) {
        return SPACE.fromUnit(RandomStreams.point(4, RandomStreams.of(1, number)));
    }

    private static ResponseModel fit(int count, Trial.Simulator simulator) {
        return ResponseModel.fit(
                PROBLEM,
                IntStream.rangeClosed(1, count)
                        .mapToObj(i -> simulator.evaluate(i, design(i)))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 20, 60, 50_000})
    void mostUnseenValuesLieWithinTwoDeviations(int rows) {
        ResponseModel model = fit(rows, ResponseModelTest::evaluate);
        int[] inside = new int[3];
        for (int number = -200; number < 0; number++) {
            Observation.Success seen = evaluate(number, design(number));
            double[] values = {seen.objectives()[0], seen.objectives()[1], seen.constraints()[0]};
            List<Estimate> estimates = model.predict(seen.design());
            for (int j = 0; j < 3; j++) {
                Estimate estimate = estimates.get(j);
                inside[j] += Math.abs(values[j] - estimate.mean())
                                <= 2 * estimate.deviation().orElseThrow()
                        ? 1
                        : 0;
            }
        }
        assertThat(IntStream.of(inside)).allMatch(count -> count >= 160);
    }

    @Test
    void theDeviationOfANoisyOutputIsAboutItsNoise() {
        assertThat(fit(200, ResponseModelTest::evaluate)
                        .predict(design(0))
                        .get(1)
                        .deviation()
                        .orElseThrow())
                .isBetween(0.04, 0.08);
    }

    @Test
    void importanceIsTheShareOfVariance() {
        double[][] importance = fit(80, ResponseModelTest::evaluate).importance();
        assertThat(importance).hasDimensions(2, 4);
        assertThat(importance[0]).containsExactly(new double[] {0.8, 0.2, 0, 0}, within(0.04));
        assertThat(importance[1]).containsExactly(new double[] {0, 0.5, 0.5, 0}, within(0.1));
    }

    @Test
    void knowsWhereDesignsFail() {
        ResponseModel model = fit(
                80,
                (number, design) -> SPACE.toUnit(design)[2] > 0.6
                        ? new Observation.Failure(number, design)
                        : evaluate(number, design));
        assertThat(model.chanceOfSuccess(SPACE.fromUnit(new double[] {0.5, 0.5, 0.3, 0.5})))
                .isGreaterThan(0.9);
        assertThat(model.chanceOfSuccess(SPACE.fromUnit(new double[] {0.5, 0.5, 0.9, 0.5})))
                .isLessThan(0.1);
    }

    @Test
    void twoConstantRowsAreEnough() {
        ResponseModel model = fit(
                2, (number, design) -> new Observation.Success(number, design, new double[] {3, 0}, new double[] {-1}));
        assertThat(model.predict(design(0))).extracting(Estimate::mean).containsExactly(3.0, 0.0, -1.0);
        assertThat(model.importance()[0]).containsOnly(0.25);
        assertThat(model.chanceOfSuccess(design(0))).isOne();
    }

    @Test
    void oneRowIsNot() {
        assertThatThrownBy(() -> fit(1, ResponseModelTest::evaluate)).hasMessageContaining("at least 2");
    }
}
