package io.infill.core.published.method;

import io.infill.core.contract.GenerationalContract;
import java.util.Map;

class MoeadTest extends GenerationalContract {
    @Override
    protected String name() {
        return "moead";
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("population", "16", "neighbours", "5");
    }
}
