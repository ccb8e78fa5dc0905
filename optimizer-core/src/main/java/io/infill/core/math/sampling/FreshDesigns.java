package io.infill.core.math.sampling;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Hands out designs that were never used before and that meet the constraints on the variables. */
public final class FreshDesigns {
    private static final int DRAWS = 1_000;
    private static final int REPAIR_STEPS = 50_000;
    private static final int STEPS_A_RESTART = 5_000;
    private static final double LARGEST_LISTED_SPACE = 2e6;

    private final Problem problem;
    private final SearchSpace space;
    private final Set<Design> used = new HashSet<>();

    public FreshDesigns(Problem problem) {
        this.problem = problem;
        this.space = problem.space();
    }

    public void markUsed(Design design) {
        used.add(design);
    }

    public boolean isFresh(Design design) {
        return !used.contains(design) && problem.admits(design);
    }

    /** Takes the design at a point of the unit cube, or else a fresh one as near as it finds; empty if none is left. */
    public Optional<Design> takeNear(double[] unit, UniformRandomProvider random) {
        double[] moved = unit;
        for (double radius = 1e-3; radius < 1; radius *= 1.1) {
            Design design = space.fromUnit(moved);
            if (take(design)) {
                return Optional.of(design);
            }
            moved = step(unit, radius, random);
        }
        return takeAny(random);
    }

    /** Takes a design drawn uniformly, or searched for where draws keep missing; empty if none is left. */
    public Optional<Design> takeAny(UniformRandomProvider random) {
        for (int draw = 0; draw < DRAWS; draw++) {
            Design design = space.fromUnit(RandomStreams.point(space.dimensions(), random));
            if (take(design)) {
                return Optional.of(design);
            }
        }
        return space.size() <= LARGEST_LISTED_SPACE ? takeListed(random) : takeRepaired(random);
    }

    private boolean take(Design design) {
        return isFresh(design) && used.add(design);
    }

    private Optional<Design> takeListed(UniformRandomProvider random) {
        int size = (int) space.size();
        int first = random.nextInt(size);
        double[] values = new double[space.dimensions()];
        for (int offset = 0; offset < size; offset++) {
            int digits = (first + offset) % size;
            for (int i = 0; i < values.length; i++) {
                Variable variable = space.variables().get(i);
                int levels = (int) variable.levels();
                values[i] = variable.level(digits % levels);
                digits /= levels;
            }
            Design design = space.canonical(Design.of(values));
            if (take(design)) {
                return Optional.of(design);
            }
        }
        return Optional.empty();
    }

    /** Walks downhill on the violation, to reach a region too small for uniform draws to hit. */
    private Optional<Design> takeRepaired(UniformRandomProvider random) {
        double[] best = new double[0];
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < REPAIR_STEPS; step++) {
            boolean restart = step % STEPS_A_RESTART == 0;
            double[] trial = restart
                    ? RandomStreams.point(space.dimensions(), random)
                    : step(best, Math.pow(1e-4, random.nextDouble()), random);
            Design design = space.fromUnit(trial);
            if (take(design)) {
                return Optional.of(design);
            }
            double violation = violation(design);
            if (restart || violation <= least) {
                best = trial;
                least = violation;
            }
        }
        return Optional.empty();
    }

    private double violation(Design design) {
        double sum = 0;
        for (ToDoubleFunction<Design> constraint : problem.designConstraints()) {
            sum += Math.max(0, constraint.applyAsDouble(design));
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    private static double[] step(double[] from, double radius, UniformRandomProvider random) {
        double[] to = new double[from.length];
        Arrays.setAll(to, i -> UnitCube.clamp(from[i] + radius * (2 * random.nextDouble() - 1)));
        return to;
    }
}
