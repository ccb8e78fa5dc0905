package io.infill.core.auto.search;

import io.infill.core.api.SearchSpace;
import io.infill.core.api.Variable;
import io.infill.core.math.sampling.RandomStreams;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.data.RankedRows;
import io.infill.core.surrogate.data.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Random steps from good points, of every length and in few or many variables. They may leave the cube. */
public record Perturbations(SearchSpace space, List<double[]> parents, UniformRandomProvider random) {
    private static final int BEST_ROWS = 8;

    /** From the front, and from the best few rows, which count most while the front is small or empty. */
    public static Perturbations around(RankedRows ranking, UniformRandomProvider random) {
        List<double[]> parents = Stream.concat(
                        ranking.front().stream(), ranking.ranked().stream().limit(BEST_ROWS))
                .map(Row::point)
                .collect(Collectors.toCollection(ArrayList::new));
        return new Perturbations(ranking.data().problem().space(), parents, random);
    }

    public static Perturbations anywhere(SearchSpace space, UniformRandomProvider random) {
        return new Perturbations(
                space,
                Stream.generate(() -> RandomStreams.point(space.dimensions(), random))
                        .limit(100)
                        .collect(Collectors.toCollection(ArrayList::new)),
                random);
    }

    double[] any(double[] parent) {
        return random.nextInt(10) == 0 ? RandomStreams.point(space.dimensions(), random) : from(parent);
    }

    /** A point of the cube about this far from a parent in every variable. */
    public double[] near(double length) {
        return space.toUnit(space.fromUnit(perturbed(parent(), 1, length)));
    }

    double[] from(double[] point) {
        return switch (random.nextInt(6)) {
            case 0 -> alongFront(point);
            case 1 -> differential(point);
            case 2 -> perturbed(point, 1, StrictMath.pow(0.01, random.nextDouble()) / 4);
            case 3 -> redrawn(point);
            default -> perturbed(point, 1.0 / point.length, StrictMath.pow(0.01, random.nextDouble()) / 2);
        };
    }

    double[] parent() {
        return parents.get(random.nextInt(parents.size()));
    }

    /** Towards or away from a near parent. */
    private double[] alongFront(double[] point) {
        double[] other = point;
        double least = Double.POSITIVE_INFINITY;
        for (int draw = 0; draw < 4; draw++) {
            double[] parent = parent();
            double distance = UnitCube.squaredDistance(point, parent);
            if (distance > 0 && distance < least) {
                least = distance;
                other = parent;
            }
        }
        return shifted(point, other, point, 2 * random.nextDouble() - 1);
    }

    private double[] differential(double[] point) {
        return shifted(point, parent(), parent(), random.nextDouble());
    }

    private double[] shifted(double[] point, double[] to, double[] from, double share) {
        double[] moved = new double[point.length];
        Arrays.setAll(
                moved,
                j -> !space.variables().get(j).ordered()
                        ? (random.nextDouble() < share ? to[j] : point[j])
                        : point[j] + share * (to[j] - from[j]));
        return moved;
    }

    private double[] redrawn(double[] point) {
        double[] moved = point.clone();
        moved[random.nextInt(moved.length)] = random.nextDouble();
        return moved;
    }

    /** Moves one variable, and each other with the given chance. */
    private double[] perturbed(double[] point, double chance, double length) {
        double[] moved = point.clone();
        int sure = random.nextInt(moved.length);
        for (int j = 0; j < moved.length; j++) {
            Variable variable = space.variables().get(j);
            if (j != sure && random.nextDouble() >= chance) {
                continue;
            }
            if (!variable.ordered()) {
                moved[j] = j == sure || random.nextDouble() < length ? random.nextDouble() : moved[j];
            } else {
                double step = length * RandomStreams.gaussian(random);
                moved[j] += j == sure ? Math.copySign(Math.max(Math.abs(step), 1 / variable.levels()), step) : step;
            }
        }
        return moved;
    }
}
