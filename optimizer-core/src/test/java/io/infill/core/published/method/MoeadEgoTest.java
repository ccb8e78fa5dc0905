package io.infill.core.published.method;

import io.infill.core.contract.GenerationalContract;
import java.util.Map;

class MoeadEgoTest extends GenerationalContract {
    @Override
    protected String name() {
        return "moead-ego";
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("start", "20", "training", "25", "population", "20", "generations", "4");
    }

    @Override
    protected int budgetToBeatChance() {
        return 80;
    }
}
