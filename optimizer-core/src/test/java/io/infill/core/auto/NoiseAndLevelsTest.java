package io.infill.core.auto;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Fidelity;
import io.infill.core.api.Formula;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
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
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoiseAndLevelsTest {
    private static final Bowls BOWLS = Runs.BOWLS;

    private static Problem problem(SearchSpace space, int objectives, boolean noisy, Optional<Fidelity> levels) {
        return new Problem(
                space,
                objectives,
                0,
                List.of(),
                objectives,
                IntStream.range(0, objectives).mapToObj(Formula::output).toList(),
                noisy,
                levels);
    }

    private static Trial.Simulator noisy(Bowls bowls, double deviation) {
        return (number, design) -> {
            double[] values = bowls.values(design);
            Arrays.setAll(values, j -> values[j] + deviation * RandomStreams.gaussian(RandomStreams.of(number, j)));
            return new Observation.Success(number, design, values, new double[0]);
        };
    }

    /** The designs of a run with a budget of 20, whose last variable is the level. */
    private static List<Design> runWithLevels(List<Double> costs, Trial.Simulator coarse) {
        Variable level =
                new Variable.Choice("mesh", costs.stream().map(String::valueOf).toList());
        Fidelity levels = new Fidelity(5, costs);
        Setup setup = Runs.setup(
                problem(
                        new SearchSpace(Stream.concat(BOWLS.space().variables().stream(), Stream.of(level))
                                .toList()),
                        2,
                        false,
                        Optional.of(levels)),
                20,
                5);
        Optimizer optimizer = new Auto().start(setup);
        List<Observation> seen = new ArrayList<>();
        for (List<Candidate> batch = optimizer.ask(5, List.of());
                !batch.isEmpty();
                batch = optimizer.ask(5, List.of())) {
            Trial.designsOf(batch)
                    .forEach(design ->
                            seen.add((levels.cost(design) < 1 ? coarse : BOWLS).evaluate(seen.size() + 1, design)));
            optimizer = new Auto().resume(setup, optimizer.checkpoint());
            optimizer.tell(seen);
        }
        List<Design> designs = seen.stream().map(Observation::design).toList();
        assertThat(designs).doesNotHaveDuplicates();
        assertThat(designs.stream().mapToDouble(levels::cost).sum()).isBetween(19.0, 20 + 1e-9);
        return designs;
    }

    private static List<Design> at(int level, List<Design> designs) {
        return designs.stream().filter(design -> design.value(5) == level).toList();
    }

    @Test
    void aNoisySpaceIsNeverExhaustedAndItsBestDesignIsRepeatedMost() {
        Bowls bowls = new Bowls(new SearchSpace(List.of(new Variable.Whole("ribs", 1, 5, false))), 1);
        List<Design> designs = Runs.trial(problem(bowls.space(), 1, true, Optional.empty()), 30, noisy(bowls, 0.02))
                .run()
                .designs();
        assertThat(designs).hasSize(30);
        assertThat(Collections.frequency(designs, Design.of(4)))
                .isGreaterThan(Collections.frequency(designs, Design.of(1)));
    }

    @Test
    void estimatesAreCloserToTheTruthThanNoisyValuesAndKnowTheirError() {
        Problem problem = problem(BOWLS.space(), 2, true, Optional.empty());
        Trial trial = Runs.trial(problem, 70, noisy(BOWLS, 0.03)).run();
        ResponseModel model = ResponseModel.fit(problem, trial.observations());
        Function<Design, Double> error =
                design -> Math.abs(model.estimate(design).get(0).mean() - BOWLS.values(design)[0]);
        assertThat(trial.designs().stream().mapToDouble(error::apply).average().orElseThrow())
                .isLessThan(0.015);
        assertThat(trial.designs())
                .filteredOn(design -> error.apply(design)
                        > 2 * model.estimate(design).get(0).deviation().orElseThrow())
                .hasSizeLessThan(10);
        assertThat(Runs.reached(BOWLS, trial.designs())).isGreaterThan(0.92);
    }

    @Test
    void noiseIsNoticedButKinksAreNotTakenForIt() {
        assertThat(ResponseModel.fit(
                                BOWLS.problem(),
                                Runs.trial(BOWLS.problem(), 70, noisy(BOWLS, 0.03))
                                        .run()
                                        .observations())
                        .looksNoisy())
                .isNotEmpty();
        Trial.Simulator kinked = (number, design) -> new Observation.Success(
                number,
                design,
                Arrays.stream(BOWLS.values(design)).map(Math::sqrt).toArray(),
                new double[0]);
        assertThat(ResponseModel.fit(
                                BOWLS.problem(),
                                Runs.trial(BOWLS.problem(), 70, kinked).run().observations())
                        .looksNoisy())
                .isEmpty();
    }

    @Test
    void aBiasedCoarseLevelSavesRunsOfTheLast() {
        List<Design> designs = runWithLevels(
                List.of(0.05, 0.2, 1.0),
                (number, design) -> new Observation.Success(
                        number,
                        design,
                        Arrays.stream(BOWLS.values(design))
                                .map(f -> 0.8 * f + 0.3 + 0.005 * design.value(1))
                                .toArray(),
                        new double[0]));
        assertThat(at(2, designs)).hasSizeLessThan(designs.size() / 2);
        assertThat(Runs.reached(BOWLS, at(2, designs)))
                .isGreaterThan(Runs.reached(
                        BOWLS, Runs.trial(BOWLS.problem(), 20, BOWLS).run().designs()));
    }

    @Test
    void anUnrelatedOrFailingCoarseLevelIsGivenUp() {
        Trial.Simulator unrelated = (number, design) -> new Observation.Success(
                number, design, RandomStreams.point(2, RandomStreams.of(number)), new double[0]);
        for (Trial.Simulator coarse : List.of(unrelated, Observation.Failure::new)) {
            assertThat(at(1, runWithLevels(List.of(0.1, 1.0), coarse))).hasSizeGreaterThanOrEqualTo(16);
        }
    }
}
