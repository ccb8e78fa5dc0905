package io.infill.core.auto;

import static io.infill.core.auto.Runs.BOWLS;
import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.Trial;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpacesTest {
    private static final Variable ALLOY = new Variable.Choice("alloy", List.of("steel", "brass", "titanium", "tin"));

    private static Problem admitting(Bowls bowls, ToDoubleFunction<double[]> constraint) {
        return new Problem(
                bowls.space(),
                2,
                0,
                List.of(design -> constraint.applyAsDouble(bowls.space().toUnit(design))));
    }

    private static double meanSum(List<double[]> objectives) {
        return objectives.stream().flatMapToDouble(Arrays::stream).sum() / objectives.size();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 20", "4, 2, 20", "12, 3, 60", "12, 10, 60", "100, 2, 70"})
    void theLastDesignsBeatTheFirst(int variables, int objectives, int budget) {
        Bowls bowls = Bowls.of(variables, objectives);
        List<double[]> values = Runs.trial(bowls.problem(), budget, bowls).run().objectives();
        assertThat(values).hasSize(budget);
        // A search that has converged spends some designs far away.
        List<double[]> better = values.subList(budget - 10, budget).stream()
                .sorted(Comparator.comparingDouble(f -> Arrays.stream(f).sum()))
                .limit(5)
                .toList();
        assertThat(meanSum(better)).isLessThan(0.8 * meanSum(values.subList(0, 6)));
    }

    @Test
    void findsTheBestOfEveryKindOfVariable() {
        SearchSpace space = new SearchSpace(List.of(
                new Variable.Real("rate", 1e-8, 1, true),
                new Variable.Whole("ribs", 2, 9, false),
                new Variable.Whole("turns", 1, 1000, false),
                ALLOY));
        Trial trial = Runs.trial(Problem.unconstrained(space, 1), 70, (number, design) -> {
            double cost = Math.pow(Math.log10(design.value(0)) + 5.5, 2) / 8
                    + Math.pow(design.value(1) - 7, 2) / 10
                    + Math.pow(design.value(2) / 400 - 1, 2)
                    + (design.value(3) == 2 ? 0 : 0.5);
            return new Observation.Success(number, design, new double[] {cost}, new double[0]);
        });
        assertThat(trial.run().objectives()).anyMatch(f -> f[0] < 1e-3);
    }

    @Test
    void proposesEveryAdmittedDiscreteDesignOnceAndThenNone() {
        SearchSpace space = new SearchSpace(List.of(ALLOY, new Variable.Whole("ribs", 1, 30, false)));
        Problem problem = new Problem(space, 2, 0, List.of(design -> design.value(0) + design.value(1) - 12));
        assertThat(Runs.trial(problem, 100, new Bowls(space, 2)).run().designs())
                .hasSize(12 + 11 + 10 + 9)
                .doesNotHaveDuplicates()
                .allMatch(problem::admits);
    }

    @Test
    void optimisesInsideAMillionthOfTheBox() {
        Bowls bowls = Bowls.of(10, 2);
        Problem problem = admitting(bowls, x -> Arrays.stream(x).sum() - 1);
        Trial trial = Runs.trial(problem, 60, bowls).run();
        assertThat(trial.designs()).hasSize(60).allMatch(problem::admits);
        // The least is 0.38025, on the boundary.
        assertThat(trial.objectives()).anyMatch(f -> f[0] < 0.385);
    }

    @Test
    void optimisesAlongAThinBand() {
        Problem problem = admitting(BOWLS, x -> Math.abs(x[0] + x[1] - 0.95) - 1e-5);
        List<Design> designs = Runs.trial(problem, 60, BOWLS).run().designs();
        assertThat(designs).hasSize(60).allMatch(problem::admits);
        assertThat(Runs.reached(BOWLS, designs)).isGreaterThan(0.97);
    }

    @Test
    void avoidsWhereAConstraintIsUndefined() {
        Problem problem = admitting(BOWLS, x -> Math.sqrt(x[2] - 0.3) - 0.5);
        assertThat(Runs.trial(problem, 40, BOWLS).run().designs()).hasSize(40).allMatch(problem::admits);
    }

    @Test
    void proposesNothingWhereNothingIsAdmitted() {
        assertThat(Runs.trial(admitting(BOWLS, x -> 1 + x[0]), 20, BOWLS).run().designs())
                .isEmpty();
    }

    @Test
    void findsTheBestOfOrderedStockSizes() {
        List<Double> sizes = IntStream.range(0, 20).mapToObj(i -> 1 + i / 2.0).toList();
        Bowls bowls = new Bowls(
                new SearchSpace(IntStream.range(0, 4)
                        .<Variable>mapToObj(i -> new Variable.Choice(
                                "t" + i, sizes.stream().map(String::valueOf).toList(), sizes))
                        .toList()),
                1);
        // Each centre lies between two sizes.
        assertThat(Runs.trial(bowls.problem(), 35, bowls).run().objectives())
                .anyMatch(f -> f[0] < 4 * 0.025 * 0.025 + 1e-9);
    }

    @Test
    void optimisesOnAnEquality() {
        Bowls free = Bowls.of(4, 1);
        Bowls bowls = new Bowls(
                new SearchSpace(
                        free.space().variables(),
                        List.of(),
                        List.of(new SearchSpace.Equality(new double[] {1, 1, 1, 1}, 2.25))),
                1);
        Trial trial = Runs.trial(bowls.problem(), 35, bowls).run();
        assertThat(trial.designs())
                .hasSize(35)
                .allSatisfy(design ->
                        assertThat(Arrays.stream(design.values()).sum()).isBetween(2.25 - 1e-9, 2.25 + 1e-9));
        // The centre sums to -1.75, and the ranges are 5, 7, 9 and 11.
        assertThat(trial.objectives()).anyMatch(f -> f[0] < 4.0 * 4 / 276 + 1e-4);
    }
}
