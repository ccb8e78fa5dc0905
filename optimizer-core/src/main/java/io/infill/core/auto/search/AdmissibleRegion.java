package io.infill.core.auto.search;

import io.infill.core.api.Design;
import io.infill.core.api.Problem;
import io.infill.core.api.SearchSpace;
import io.infill.core.math.numeric.Vectors;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.Neighbours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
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
    public Optional<double[]> nearest(double[] point) {
        double[] moved = point.clone();
        Arrays.setAll(moved, j -> UnitCube.clamp(moved[j]));
        double overshoot = 1e-3;
        for (int step = 0; step < PROJECTIONS; step++, overshoot = Math.min(0.9, 2 * overshoot)) {
            Design design = space.fromUnit(moved);
            if (problem.admits(design)) {
                return Optional.of(space.toUnit(design));
            }
            if (!space.meetsEqualities(design)) {
                return Optional.empty();
            }
            System.arraycopy(onEqualities(moved), 0, moved, 0, moved.length);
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
            double[] slope = excess > 0 ? slope(point, constraint) : new double[0];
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
        double[] slope = slope(point, constraint);
        Arrays.setAll(slope, j -> (slope[j] > 0 ? point[j] > 0 : point[j] < 1) ? slope[j] : 0);
        double squares = Arrays.stream(slope).map(part -> part * part).sum();
        if (!(squares > 0 && Double.isFinite(squares))) {
            return false;
        }
        double length = (1 + overshoot) * excess / squares + 1e-12 / Math.sqrt(squares);
        Arrays.setAll(point, j -> UnitCube.clamp(point[j] - length * slope[j]));
        return true;
    }

    private double[] slope(double[] point, ToDoubleFunction<Design> constraint) {
        double[] slope = new double[point.length];
        new Neighbours(space, space.fromUnit(point)).addGradient(constraint, 1, slope);
        keepEqualities(
                point,
                new double[point.length],
                DoubleStream.generate(() -> 1).limit(point.length).toArray(),
                slope);
        return slope;
    }

    /** Whether a gradient may move a variable from a point: it passes for a real one, and is in use there. */
    boolean isFree(TrustRegion box, double[] point, int variable) {
        return box.isFine(variable)
                && space.conditions().stream()
                        .allMatch(condition -> condition.variable() != variable
                                || condition.applies().test(space.fromUnit(point)));
    }

    double[] onEqualities(double[] point) {
        return space.equalities().isEmpty() ? point : space.toUnit(space.fromUnit(point));
    }

    /** Removes the part of a gradient that leads off the equalities, for a descent within bounds. */
    void keepEqualities(double[] point, double[] lower, double[] upper, double[] gradient) {
        if (space.equalities().isEmpty()) {
            return;
        }
        Neighbours neighbours = new Neighbours(space, space.fromUnit(point));
        double[] whole = gradient.clone();
        double[] free = new double[point.length];
        Arrays.setAll(free, j -> lower[j] < upper[j] ? 1 : 0);
        // The second pass holds the variables that the first would push out of their bounds.
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(gradient, j -> free[j] * whole[j]);
            List<double[]> normals = new ArrayList<>();
            for (SearchSpace.Equality equality : space.equalities()) {
                double[] normal = new double[point.length];
                neighbours.addGradient(
                        design -> Vectors.dot(equality.coefficients(), design.values(), 0, point.length), 1, normal);
                Arrays.setAll(normal, j -> free[j] * normal[j]);
                normals.forEach(earlier -> remove(earlier, normal));
                normals.add(normal);
                remove(normal, gradient);
            }
            Arrays.setAll(
                    free,
                    j -> (gradient[j] > 0 ? point[j] > lower[j] + 1e-9 : point[j] < upper[j] - 1e-9) ? free[j] : 0);
        }
    }

    private static void remove(double[] direction, double[] from) {
        double squares = Vectors.dot(direction, direction, 0, from.length);
        if (squares > 1e-18) {
            Vectors.add(from, -Vectors.dot(direction, from, 0, from.length) / squares, direction, 0, from.length);
        }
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
