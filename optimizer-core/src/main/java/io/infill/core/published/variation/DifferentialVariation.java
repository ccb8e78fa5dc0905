package io.infill.core.published.variation;

import io.infill.core.math.sampling.UnitCube;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The trial vector of differential evolution with binomial crossover (Storn and Price, 1997).
 *
 * @param scale F, the factor on the difference
 * @param crossover CR, the chance that a variable comes from the mutant; one always does
 */
public record DifferentialVariation(double scale, double crossover) {
    /** DE/rand/1/bin: three members of the pool, distinct from each other and the target where it is large enough. */
    public double[] trial(double[] target, List<double[]> pool, UniformRandomProvider random) {
        double[] base = drawOther(pool, random, target, target, target);
        double[] plus = drawOther(pool, random, target, base, base);
        double[] minus = drawOther(pool, random, target, base, plus);
        return trial(target, base, plus, minus, random);
    }

    /** Crosses the target with base + F (plus − minus), cut off at the bounds. */
    public double[] trial(double[] target, double[] base, double[] plus, double[] minus, UniformRandomProvider random) {
        double[] trial = target.clone();
        int forced = random.nextInt(trial.length);
        for (int i = 0; i < trial.length; i++) {
            if (i == forced || random.nextDouble() < crossover) {
                trial[i] = UnitCube.clamp(base[i] + scale * (plus[i] - minus[i]));
            }
        }
        return trial;
    }

    @SuppressWarnings("ReferenceEquality")
    private static double[] drawOther(
            List<double[]> pool, UniformRandomProvider random, double[] a, double[] b, double[] c) {
        double[] drawn = pool.get(random.nextInt(pool.size()));
        for (int tries = 0; tries < 20 && (drawn == a || drawn == b || drawn == c); tries++) {
            drawn = pool.get(random.nextInt(pool.size()));
        }
        return drawn;
    }
}
