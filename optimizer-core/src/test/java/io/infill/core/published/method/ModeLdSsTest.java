package io.infill.core.published.method;

import io.infill.core.contract.GenerationalContract;
import java.util.Map;

class ModeLdSsTest extends GenerationalContract {
    @Override
    protected String name() {
        return "mode-ld-ss";
    }

    @Override
    protected Map<String, String> parameters() {
        return Map.of("population", "16");
    }
}
