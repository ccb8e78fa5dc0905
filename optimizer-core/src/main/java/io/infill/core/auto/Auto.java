package io.infill.core.auto;

import io.infill.core.api.Feature;
import io.infill.core.api.Method;
import io.infill.core.api.Optimizer;
import io.infill.core.api.Setup;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * {@code auto}: picks designs one by one by their expected hypervolume gain (Emmerich, Giannakoglou and Naujoks, IEEE
 * Transactions on Evolutionary Computation 10, 2006), maximised in log space (Ament et al., NeurIPS 2023), and takes
 * each pick and each pending design to turn out as predicted. It serves any job.
 */
public final class Auto implements Method {
    static final String NAME = "auto";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> parameterNames() {
        return List.of(Part.PARAMETER);
    }

    @Override
    public boolean asynchronous() {
        return true;
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optimizer start(Setup setup) {
        return new AutoOptimizer(setup, AutoState.START);
    }

    @Override
    public Optimizer resume(Setup setup, byte[] checkpoint) {
        return new AutoOptimizer(setup, AutoState.read(checkpoint));
    }
}
