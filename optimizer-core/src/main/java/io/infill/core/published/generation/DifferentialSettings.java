package io.infill.core.published.generation;

import io.infill.core.api.Setup;
import io.infill.core.published.variation.DifferentialVariation;
import java.util.List;

/** The F and CR that a job gives differential evolution. */
public final class DifferentialSettings {
    private static final Parameter SCALE = new Parameter("de_scale", 0, 2);
    private static final Parameter CROSSOVER = new Parameter("de_crossover", 0, 1);
    public static final List<Parameter> PARAMETERS = List.of(SCALE, CROSSOVER);

    private DifferentialSettings() {}

    public static DifferentialVariation of(Setup setup, double usualScale, double usualCrossover) {
        return new DifferentialVariation(SCALE.real(setup, usualScale), CROSSOVER.real(setup, usualCrossover));
    }
}
