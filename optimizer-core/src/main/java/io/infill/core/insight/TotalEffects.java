package io.infill.core.insight;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.Interruption;
import io.infill.core.math.sampling.LatinHypercube;
import io.infill.core.math.sampling.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Sobol's total effects by the estimator of Jansen (Computer Physics Communications 117, 1999), scaled to sum to 1. */
final class TotalEffects {
    private static final int SAMPLES = 256;

    private TotalEffects() {}

    /** By value of the function and by variable. The variables share equally in a constant value. */
    static double[][] of(SearchSpace space, int count, Function<Design, double[]> function) {
        List<double[]> bases = sample(space, 0);
        List<double[]> donors = sample(space, 1);
        double[][] effects = new double[count][space.dimensions()];
        for (int i = 0; i < SAMPLES; i++) {
            Interruption.check();
            double[] base = function.apply(space.fromUnit(bases.get(i)));
            for (int j = 0; j < space.dimensions(); j++) {
                double[] mixed = bases.get(i).clone();
                mixed[j] = donors.get(i)[j];
                double[] moved = function.apply(space.fromUnit(mixed));
                for (int k = 0; k < count; k++) {
                    double change = moved[k] - base[k];
                    effects[k][j] += Double.isFinite(change) ? change * change : 0;
                }
            }
        }
        for (double[] shares : effects) {
            double total = Arrays.stream(shares).sum();
            Arrays.setAll(shares, j -> total > 0 ? shares[j] / total : 1.0 / shares.length);
        }
        return effects;
    }

    private static List<double[]> sample(SearchSpace space, long stream) {
        return LatinHypercube.sample(SAMPLES, space.dimensions(), RandomStreams.of(stream)).stream()
                .map(point -> space.toUnit(space.fromUnit(point)))
                .toList();
    }
}
