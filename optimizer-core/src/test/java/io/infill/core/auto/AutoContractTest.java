package io.infill.core.auto;

import io.infill.core.contract.MethodContract;

class AutoContractTest extends MethodContract {
    @Override
    protected String name() {
        return "auto";
    }
}
