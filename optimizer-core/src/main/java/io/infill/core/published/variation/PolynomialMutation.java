package io.infill.core.published.variation;

import io.infill.core.math.sampling.UnitCube;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Polynomial mutation (Deb and Goyal, 1996).
 *
 * @param index the distribution index; a larger one makes smaller steps
 * @param rate the chance that a variable changes
 * @param clipped whether a step past a bound ends on it, as in MOEA/D-DE, or steps shrink near one, as in NSGA-II
 */
public record PolynomialMutation(double index, double rate, boolean clipped) {
    public PolynomialMutation(double index, double rate) {
        this(index, rate, false);
    }

    /** Changes the point in place, and returns it. */
    public double[] mutate(double[] point, UniformRandomProvider random) {
        for (int i = 0; i < point.length; i++) {
            if (random.nextDouble() < rate) {
                double draw = random.nextDouble();
                double value = UnitCube.clamp(point[i]);
                double moved = draw < 0.5 ? value - step(2 * draw, value) : value + step(2 - 2 * draw, 1 - value);
                point[i] = UnitCube.clamp(moved);
            }
        }
        return point;
    }

    private double step(double draw, double room) {
        double beyond = clipped ? 0 : Math.pow(1 - room, index + 1);
        return 1 - Math.pow(draw + (1 - draw) * beyond, 1 / (index + 1));
    }
}
