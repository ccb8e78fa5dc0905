package io.infill.core.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Observation;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What every method promises. A method joins by extending this class. */
public abstract class MethodContract {
    private static final Bowls BOWLS = Bowls.of(3, 2);

    /** The name under which the method is registered. */
    protected abstract String name();

    /** Settings that make runs quick, and get several cycles out of {@link #budget}. */
    protected Map<String, String> parameters() {
        return Map.of();
    }

    protected int budget() {
        return 60;
    }

    protected final Method method() {
        return Method.named(name()).orElseThrow();
    }

    protected final Setup setup(Problem problem, OptionalInt batch, long seed) {
        return new Setup(problem, budget(), batch, seed, parameters());
    }

    protected final Trial trial(Problem problem, Trial.Simulator simulator) {
        return new Trial(method(), setup(problem, OptionalInt.of(7), 1), simulator);
    }

    private Trial trial(Bowls bowls) {
        return trial(bowls.problem(), bowls);
    }

    private static Observation failingOften(int number, Design design) {
        return number % 5 == 0 || design.value(0) > 1
                ? new Observation.Failure(number, design)
                : BOWLS.evaluate(number, design);
    }

    private static List<Design> foreignDesigns(int count) {
        return LatinHypercube.sample(count, 3, RandomStreams.of(99)).stream()
                .map(BOWLS.space()::fromUnit)
                .toList();
    }

    private void assertSpendsBudget(Trial trial) {
        assertThat(trial.run().designs()).hasSize(budget()).doesNotHaveDuplicates();
    }

    @Test
    void resumingAtEveryStepGivesTheSameDesigns() {
        for (OptionalInt batch : List.of(OptionalInt.empty(), OptionalInt.of(7))) {
            Supplier<Trial> trial =
                    () -> new Trial(method(), setup(BOWLS.problem(), batch, 1), MethodContract::failingOften)
                            .importing(foreignDesigns(4));
            assertThat(trial.get().runResuming().designs())
                    .hasSize(budget() + 4)
                    .doesNotHaveDuplicates()
                    .isEqualTo(trial.get().run().designs());
        }
    }

    @Test
    void theOrderOfResultsIsIrrelevant() {
        assertThat(trial(BOWLS).runBackwards().designs())
                .isEqualTo(trial(BOWLS).run().designs());
    }

    @Test
    void seedsDiffer() {
        List<Candidate> first =
                method().start(setup(BOWLS.problem(), OptionalInt.of(5), 1)).ask(5, List.of());
        List<Candidate> second =
                method().start(setup(BOWLS.problem(), OptionalInt.of(5), 2)).ask(5, List.of());
        assertThat(Trial.designsOf(first)).isNotEqualTo(Trial.designsOf(second));
    }

    @Test
    void pendingDesignsAreNotProposedAgainAfterAResume() {
        Setup setup = setup(BOWLS.problem(), OptionalInt.empty(), 1);
        Optimizer original = method().start(setup);
        List<Design> pending = Trial.designsOf(original.ask(3, List.of()));
        Optimizer resumed = method().resume(setup, original.checkpoint());
        assertThat(Trial.designsOf(resumed.ask(3, pending)))
                .isNotEmpty()
                .doesNotContainAnyElementsOf(pending)
                .isEqualTo(Trial.designsOf(original.ask(3, pending)));
    }

    @Test
    void goesOnWhenEverythingFails() {
        assertSpendsBudget(trial(BOWLS.problem(), Observation.Failure::new));
    }

    @Test
    void goesOnWithAConstantAndAWildObjective() {
        assertSpendsBudget(trial(
                BOWLS.problem(),
                (number, design) -> new Observation.Success(
                        number, design, new double[] {4, number % 9 == 0 ? 1e50 : design.value(0)}, new double[0])));
    }

    @Test
    void neverProposesWhatItWasToldOf() {
        List<Design> own = trial(BOWLS).run().designs().subList(0, 5);
        assertThat(trial(BOWLS)
                        .importing(own)
                        .importing(foreignDesigns(50))
                        .run()
                        .designs())
                .hasSize(budget() + 55)
                .doesNotHaveDuplicates();
    }

    @Test
    void keepsToTheBoundsOfRealLogarithmicAndWholeVariables() {
        SearchSpace space = new SearchSpace(List.of(
                new Variable.Real("offset", -5, -1, false),
                new Variable.Real("rate", 1e-6, 10, true),
                new Variable.Whole("ribs", 2, 9, false)));
        Trial trial = trial(new Bowls(space, 2));
        assertSpendsBudget(trial);
        assertThat(trial.designs()).allSatisfy(design -> {
            assertThat(design.value(0)).isBetween(-5.0, -1.0);
            assertThat(design.value(1)).isBetween(1e-6, 10.0);
            assertThat(design.value(2)).isIn(2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0);
        });
    }

    @Test
    void endsWhenADiscreteSpaceRunsOut() {
        SearchSpace space =
                new SearchSpace(List.of(new Variable.Whole("a", 1, 6, true), new Variable.Whole("b", -2, 4, false)));
        assertThat(trial(new Bowls(space, 2)).run().designs()).hasSize(42).doesNotHaveDuplicates();
    }

    @Test
    void takesOneThreeAndSixObjectives() {
        for (int objectives : new int[] {1, 3, 6}) {
            assertSpendsBudget(trial(Bowls.of(3, objectives)));
        }
    }

    @Test
    void takesOneVariable() {
        assertSpendsBudget(trial(Bowls.of(1, 2)));
    }

    @Test
    void refusesADamagedCheckpoint() {
        Setup setup = setup(BOWLS.problem(), OptionalInt.empty(), 1);
        byte[] checkpoint = method().start(setup).checkpoint();
        assertThatThrownBy(() -> method().resume(setup, Arrays.copyOf(checkpoint, checkpoint.length / 2)))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
