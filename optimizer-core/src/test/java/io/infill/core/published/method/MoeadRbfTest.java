package io.infill.core.published.method;

import io.infill.core.contract.GenerationalContract;
import java.util.Map;

class MoeadRbfTest extends GenerationalContract {
    @Override
    protected String name() {
        return "moead-rbf";
    }

    @Override
    protected int budgetToBeatChance() {
        return 120;
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("training", "20", "population", "40", "generations", "10", "de_generations", "3");
    }
}
