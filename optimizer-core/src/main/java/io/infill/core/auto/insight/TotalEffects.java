package io.infill.core.auto.insight;

import io.infill.core.api.SearchSpace;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Sobol's total effects by the estimator of Jansen (Computer Physics Communications 117, 1999), scaled to sum to 1. */
final class TotalEffects {
    private static final int SAMPLES = 256;

    private TotalEffects() {}

    /** The variables share equally in a constant function. */
    static double[] of(SearchSpace space, ToDoubleFunction<double[]> function) {
        List<double[]> bases = sample(space, 0);
        List<double[]> donors = sample(space, 1);
        double[] effects = new double[space.dimensions()];
        for (int i = 0; i < SAMPLES; i++) {
            double base = function.applyAsDouble(bases.get(i));
            for (int j = 0; j < effects.length; j++) {
                double[] mixed = bases.get(i).clone();
                mixed[j] = donors.get(i)[j];
                double change = function.applyAsDouble(mixed) - base;
                effects[j] += change * change;
            }
        }
        double total = Arrays.stream(effects).sum();
        Arrays.setAll(effects, j -> total > 0 ? effects[j] / total : 1.0 / effects.length);
        return effects;
    }

    private static List<double[]> sample(SearchSpace space, long stream) {
        return LatinHypercube.sample(SAMPLES, space.dimensions(), RandomStreams.of(stream)).stream()
                .map(point -> space.toUnit(space.fromUnit(point)))
                .toList();
    }
}
