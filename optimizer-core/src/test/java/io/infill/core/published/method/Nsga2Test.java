package io.infill.core.published.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.infill.core.api.Observation;
import io.infill.core.api.Problem;
import io.infill.core.api.Setup;
import io.infill.core.contract.Bowls;
import io.infill.core.contract.GenerationalContract;
import io.infill.core.contract.Trial;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class Nsga2Test extends GenerationalContract {
    @Override
    protected String name() {
        return "nsga2";
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("population", "16");
    }

    @Test
    @Override
    protected void refusesOrMeetsConstraints() {
        Bowls bowls = Bowls.of(3, 2);
        Problem problem = new Problem(bowls.space(), 2, 1, List.of(design -> design.value(2)));
        Trial.Simulator narrow = (number, design) -> new Observation.Success(
                number, design, bowls.values(design), new double[] {Math.abs(design.value(0) - 1.5) - 0.05});
        Trial trial = new Trial(method(), new Setup(problem, 400, OptionalInt.empty(), 1, parameters()), narrow).run();
        assertThat(trial.designs()).hasSize(400).allMatch(problem::admits);
        assertThat(trial.objectives()).hasSizeGreaterThan(100);
    }
}
