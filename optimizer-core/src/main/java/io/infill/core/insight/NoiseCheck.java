package io.infill.core.insight;

import io.infill.core.math.pareto.Order;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.surrogate.data.Row;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tells noise from a model's misfit. Both show as scatter around the model, but only noise is as large between close
 * neighbours as between any two designs.
 */
final class NoiseCheck {
    private static final int LEAST_ROWS = 20;

    /** Scatter below this share of a goal's spread does not matter. */
    private static final double NOTABLE = 0.01;

    /** Neighbours are close within this share of the usual distance between designs. */
    private static final double CLOSE = 0.2;

    private NoiseCheck() {}

    /** @param residuals by goal; held out, since a model may run through noisy values exactly */
    static List<Integer> noisyGoals(List<Map<Row, Double>> residuals, List<Row> trained) {
        List<Row> rows = trained.stream().filter(Row::counts).toList();
        if (rows.size() < LEAST_ROWS) {
            return List.of();
        }

        int[] nearest = IntStream.range(0, rows.size())
                .map(i -> IntStream.range(0, rows.size())
                        .filter(k -> k != i)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> UnitCube.squaredDistance(
                                rows.get(i).point(), rows.get(k).point())))
                        .orElseThrow())
                .toArray();
        int[] closest = Arrays.copyOf(
                Order.ascending(IntStream.range(0, rows.size())
                        .mapToDouble(i -> UnitCube.squaredDistance(
                                rows.get(i).point(), rows.get(nearest[i]).point()))
                        .toArray()),
                Math.max(8, rows.size() / 4));
        int middle = closest[closest.length / 2];
        // Two random points of the cube lie a sixth apart in each variable, squared.
        if (UnitCube.squaredDistance(
                        rows.get(middle).point(), rows.get(nearest[middle]).point())
                > CLOSE * CLOSE * rows.get(0).point().length / 6) {
            return List.of();
        }
        return IntStream.range(0, residuals.size())
                .filter(goal -> {
                    IntToDoubleFunction residual = i -> residuals.get(goal).getOrDefault(rows.get(i), 0.0);
                    double[] values = rows.stream()
                            .mapToDouble(row -> row.values()[goal])
                            .sorted()
                            .toArray();
                    double spread = values[values.length * 9 / 10] - values[values.length / 10];
                    double scatter = median(IntStream.range(0, rows.size()).mapToDouble(residual));
                    double between = median(Arrays.stream(closest)
                            .mapToDouble(i -> residual.applyAsDouble(i) - residual.applyAsDouble(nearest[i])));
                    return spread > 0 && between > NOTABLE * spread && between > scatter;
                })
                .boxed()
                .toList();
    }

    private static double median(DoubleStream values) {
        double[] sizes = values.map(Math::abs).sorted().toArray();
        return sizes[sizes.length / 2];
    }
}
