package io.infill.core.published.method;

import io.infill.core.contract.GenerationalContract;
import java.util.Map;

class MoMamaTest extends GenerationalContract {
    @Override
    protected String name() {
        return "mo-mama";
    }

    @Override
    protected int budgetToBeatChance() {
        return 200;
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("population", "8", "generations", "3", "weights", "2");
    }
}
