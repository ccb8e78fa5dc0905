package io.infill.core.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infill.core.api.Design;
import io.infill.core.api.Method;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Setup;
import io.infill.core.api.UnsuitableSetupException;
import io.infill.core.api.Variable;
import io.infill.core.indicator.Hypervolume;
import io.infill.core.published.method.RandomSearch;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** What the methods with generations promise besides. */
public abstract class GenerationalContract extends MethodContract {
    private static final Bowls BOWLS = Bowls.of(3, 2);

    protected int budgetToBeatChance() {
        return 400;
    }

    @Test
    void beatsRandomSearch() {
        Bowls bowls = Bowls.of(6, 2);
        Setup setup = new Setup(bowls.problem(), budgetToBeatChance(), OptionalInt.empty(), 1, parameters());
        ToDoubleFunction<Method> volume =
                method -> Hypervolume.of(new Trial(method, setup, bowls).run().objectives(), new double[] {0.5, 0.5})
                        .value();
        assertThat(volume.applyAsDouble(method())).isGreaterThan(1.1 * volume.applyAsDouble(new RandomSearch()));
    }

    @Test
    void waitsForTheRestOfItsGeneration() {
        Optimizer optimizer = method().start(setup(BOWLS.problem(), OptionalInt.empty(), 1));
        List<Design> start = Trial.designsOf(optimizer.ask(budget(), List.of()));
        for (int i = 1; i < start.size(); i++) {
            optimizer.tell(List.of(BOWLS.evaluate(i + 1, start.get(i))));
        }
        assertThat(optimizer.ask(5, start.subList(0, 1))).isEmpty();
        optimizer.tell(List.of(BOWLS.evaluate(1, start.get(0))));
        assertThat(optimizer.ask(5, List.of())).isNotEmpty();
    }

    @Test
    void fillsABatchLargerThanItsGeneration() {
        Setup setup = new Setup(BOWLS.problem(), 135, OptionalInt.of(45), 1, parameters());
        assertThat(new Trial(method(), setup, BOWLS).run().batchSizes()).containsExactly(45, 45, 45);
    }

    @Test
    void refusesATinyBudget() {
        assertRefuses(new Setup(BOWLS.problem(), 3, OptionalInt.empty(), 1, Map.of()), "budget of 3", "auto");
    }

    @Test
    void refusesCategories() {
        SearchSpace space = new SearchSpace(List.of(new Variable.Choice("alloy", List.of("steel", "brass"))));
        assertRefuses(setup(Problem.unconstrained(space, 2), OptionalInt.empty(), 1), "alloy", "auto");
    }

    @Test
    protected void refusesOrMeetsConstraints() {
        assertRefuses(
                setup(new Problem(BOWLS.space(), 2, 1, List.of()), OptionalInt.empty(), 1), "constraints", "auto");
    }

    @Test
    void checksEveryParameterThatItNames() {
        for (String name : method().parameterNames()) {
            for (String value : List.of("many", "-1", "NaN", "1e400")) {
                assertRefuses(
                        new Setup(BOWLS.problem(), 999, OptionalInt.empty(), 1, Map.of(name, value)), name, value);
            }
        }
    }

    private void assertRefuses(Setup setup, String... words) {
        assertThatThrownBy(() -> method().start(setup))
                .isInstanceOf(UnsuitableSetupException.class)
                .hasMessageContainingAll(words);
    }
}
