package io.infill.core.auto.acquisition;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** The points of the unit cube that are designs and that meet the constraints on the variables. */
public final class AdmissibleRegion {
    private static final int PROJECTIONS = 24;
    private static final int DRAWS = 200;
    private static final int WALK_STEPS_A_VARIABLE = 40;
    /** The distance outside the region at which the penalty is a half. */
    private static final double SOFTNESS = 0.003;

    private final Problem problem;
    private final SearchSpace space;

    public AdmissibleRegion(Problem problem) {
        this.problem = problem;
        space = problem.space();
    }

    SearchSpace space() {
        return space;
    }

    /** An admissible point close by, found by Newton steps on the broken constraints. */
    Optional<double[]> nearest(double[] point) {
        double[] moved = point.clone();
        Arrays.setAll(moved, j -> UnitCube.clamp(moved[j]));
        double overshoot = 1e-3;
        for (int step = 0; step < PROJECTIONS; step++, overshoot = Math.min(0.9, 2 * overshoot)) {
            Design design = space.fromUnit(moved);
            if (problem.admits(design)) {
                return Optional.of(space.toUnit(design));
            }
            for (ToDoubleFunction<Design> constraint : problem.designConstraints()) {
                double excess = constraint.applyAsDouble(space.fromUnit(moved));
                if (Double.isNaN(excess) || (excess > 0 && !project(moved, constraint, excess, overshoot))) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** The point itself if it is admissible, or else a random admissible one. */
    public Optional<double[]> scatter(double[] point, UniformRandomProvider random) {
        double[] drawn = point;
        for (int draw = 0; draw < DRAWS; draw++) {
            if (problem.admits(space.fromUnit(drawn))) {
                return Optional.of(drawn);
            }
            drawn = RandomStreams.point(point.length, random);
        }
        return nearest(point).map(edge -> walk(edge, random));
    }

    /** A smooth cost of lying outside, whose gradient is added to {@code gradient}. */
    double penalty(double[] point, double[] gradient) {
        double sum = 0;
        for (ToDoubleFunction<Design> constraint : problem.designConstraints()) {
            double excess = constraint.applyAsDouble(space.fromUnit(point));
            double[] slope = excess > 0 ? slope(point, constraint, excess) : new double[0];
            double squares = Arrays.stream(slope).map(part -> part * part).sum();
            if (squares > 0 && Double.isFinite(squares)) {
                double force = excess / squares / (SOFTNESS * SOFTNESS);
                sum += force * excess / 2;
                Arrays.setAll(gradient, j -> gradient[j] + force * slope[j]);
            }
        }
        return sum;
    }

    private boolean project(double[] point, ToDoubleFunction<Design> constraint, double excess, double overshoot) {
        double[] slope = slope(point, constraint, excess);
        Arrays.setAll(slope, j -> (slope[j] > 0 ? point[j] > 0 : point[j] < 1) ? slope[j] : 0);
        double squares = Arrays.stream(slope).map(part -> part * part).sum();
        if (!(squares > 0 && Double.isFinite(squares))) {
            return false;
        }
        double length = (1 + overshoot) * excess / squares + 1e-12 / Math.sqrt(squares);
        Arrays.setAll(point, j -> UnitCube.clamp(point[j] - length * slope[j]));
        return true;
    }

    private double[] slope(double[] point, ToDoubleFunction<Design> constraint, double value) {
        double[] values = space.fromUnit(point).values();
        double[] slope = new double[point.length];
        for (int j = 0; j < slope.length; j++) {
            Variable variable = space.variables().get(j);
            if (variable.ordered()) {
                double step = Math.max(1e-6, 1 / variable.levels()) * (point[j] < 0.5 ? 1 : -1);
                double kept = values[j];
                values[j] = variable.fromUnit(point[j] + step);
                slope[j] = (constraint.applyAsDouble(Design.of(values)) - value) / step;
                values[j] = kept;
            }
        }
        return slope;
    }

    /** Leaves the edge by a Metropolis walk, which tends to a uniform draw from the region. */
    private double[] walk(double[] from, UniformRandomProvider random) {
        double[] point = from;
        for (int step = 0; step < WALK_STEPS_A_VARIABLE * from.length; step++) {
            double[] trial = point.clone();
            double length = StrictMath.pow(0.01, random.nextDouble());
            boolean inCube = true;
            for (int moves = 1 + random.nextInt(2); moves > 0; moves--) {
                int j = random.nextInt(trial.length);
                trial[j] += random.nextBoolean() ? length : -length;
                inCube &= trial[j] >= 0 && trial[j] <= 1;
            }
            if (inCube && problem.admits(space.fromUnit(trial))) {
                point = trial;
            }
        }
        return point;
    }
}
