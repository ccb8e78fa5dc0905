package io.infill.core.published.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.MethodContract;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class RandomSearchTest extends MethodContract {
    @Override
    protected String name() {
        return "random";
    }

    @Test
    void reachesARegionTooSmallToHitByChance() {
        Bowls bowls = Bowls.of(12, 2);
        ToDoubleFunction<Design> corner =
                design -> Arrays.stream(bowls.space().toUnit(design)).sum() - 1;
        Problem problem = new Problem(bowls.space(), 2, 0, List.of(corner));
        assertThat(trial(problem, bowls).run().designs()).hasSize(budget()).allMatch(problem::admits);
    }

    @Test
    void listsEveryAdmittedCombinationOfCategories() {
        SearchSpace space = new SearchSpace(List.of(
                new Variable.Choice("alloy", List.of("steel", "titanium", "brass")),
                new Variable.Whole("ribs", 1, 5000, true)));
        Problem problem = new Problem(space, 2, 0, List.of(design -> 4997 - design.value(1)));
        assertThat(trial(problem, new Bowls(space, 2)).run().designs())
                .hasSize(12)
                .allMatch(problem::admits);
    }
}
