package io.infill.core.published.variation;

import io.infill.core.math.sampling.UnitCube;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * SBX (Deb and Agrawal, 1995): half the variables are crossed, and each of those goes to either child.
 *
 * @param index the distribution index; a larger one keeps children nearer their parents
 * @param clipped whether a child beyond a bound is put on it, rather than the distribution narrowed to fit
 */
public record SimulatedBinaryCrossover(double index, boolean clipped) {
    private static final double SAME = 1e-14;

    /** The bounded form of NSGA-II. */
    public SimulatedBinaryCrossover(double index) {
        this(index, false);
    }

    /** Two children. */
    public List<double[]> cross(double[] mother, double[] father, UniformRandomProvider random) {
        double[] first = mother.clone();
        double[] second = father.clone();
        for (int i = 0; i < first.length; i++) {
            if (crosses(mother[i], father[i], random)) {
                double draw = random.nextDouble();
                boolean upper = random.nextBoolean();
                first[i] = offspring(mother[i], father[i], draw, upper);
                second[i] = offspring(mother[i], father[i], draw, !upper);
            }
        }
        return List.of(first, second);
    }

    /** The first child alone, at half the cost. */
    public double[] child(double[] mother, double[] father, UniformRandomProvider random) {
        double[] child = mother.clone();
        for (int i = 0; i < child.length; i++) {
            if (crosses(mother[i], father[i], random)) {
                child[i] = offspring(mother[i], father[i], random.nextDouble(), random.nextBoolean());
            }
        }
        return child;
    }

    private static boolean crosses(double a, double b, UniformRandomProvider random) {
        return Math.abs(a - b) > SAME && random.nextBoolean();
    }

    private double offspring(double a, double b, double draw, boolean upper) {
        double gap = Math.abs(a - b);
        double room = Math.max(0, upper ? 1 - Math.max(a, b) : Math.min(a, b));
        double mass = clipped ? 2 * draw : draw * (2 - Math.pow(1 + 2 * room / gap, -(index + 1)));
        double spread = Math.pow(mass <= 1 ? mass : 1 / (2 - mass), 1 / (index + 1));
        return UnitCube.clamp((a + b + (upper ? spread : -spread) * gap) / 2);
    }
}
