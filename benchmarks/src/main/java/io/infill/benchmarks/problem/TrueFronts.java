package io.infill.benchmarks.problem;

import io.infill.core.math.pareto.Pareto;
import io.infill.core.math.sampling.UnitCube;
import io.infill.core.published.decomposition.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** About 500 evenly spread points of each test function's Pareto front. */
final class TrueFronts {
    private static final int POINTS = 500;
    private static final int FINE = 50_000;

    /** The triangular number nearest to 500, which a simplex lattice in three objectives has. */
    private static final int LATTICE = 496;

    /** The least first objective of ZDT6. */
    private static final double ZDT6_START = 0.2807753188;

    private TrueFronts() {}

    static List<double[]> zdt(int number) {
        return switch (number) {
            case 2 -> curve(POINTS, x -> new double[] {x, 1 - x * x});
            case 3 ->
                thin(
                        Pareto.nondominated(curve(FINE, x ->
                                new double[] {x, 1 - Math.sqrt(x) - x * Math.sin(10 * Math.PI * x)})),
                        POINTS);
            case 6 ->
                curve(POINTS, x -> {
                    double first = ZDT6_START + x * (1 - ZDT6_START);
                    return new double[] {first, 1 - first * first};
                });
            default -> curve(POINTS, x -> new double[] {x, 1 - Math.sqrt(x)});
        };
    }

    /** For three objectives. */
    static List<double[]> dtlz(int number) {
        return switch (number) {
            case 1 -> lattice(weight -> 2);
            case 2, 3, 4 -> lattice(weight -> Math.sqrt(UnitCube.squaredDistance(weight, new double[3])));
            case 5, 6 ->
                curve(POINTS, x -> {
                    double side = Math.cos(x * Math.PI / 2) / Math.sqrt(2);
                    return new double[] {side, side, Math.sin(x * Math.PI / 2)};
                });
            default -> disconnected();
        };
    }

    /** DTLZ7's last objective is a sum over the others, so its front is a product of one nondominated curve. */
    private static List<double[]> disconnected() {
        List<double[]> curve =
                Pareto.nondominated(curve(FINE, x -> new double[] {x, -x * (1 + Math.sin(3 * Math.PI * x))}));
        List<double[]> side = thin(curve, (int) Math.sqrt(POINTS));
        return side.stream()
                .flatMap(a -> side.stream().map(b -> new double[] {a[0], b[0], 6 + a[1] + b[1]}))
                .toList();
    }

    private static List<double[]> lattice(ToDoubleFunction<double[]> divisor) {
        return Weights.spread(LATTICE, 3).stream()
                .map(weight -> Arrays.stream(weight)
                        .map(share -> share / divisor.applyAsDouble(weight))
                        .toArray())
                .toList();
    }

    private static List<double[]> curve(int count, DoubleFunction<double[]> point) {
        return IntStream.range(0, count)
                .mapToObj(i -> point.apply(i / (count - 1.0)))
                .toList();
    }

    private static List<double[]> thin(List<double[]> points, int count) {
        return curve(count, x -> points.get((int) Math.round(x * (points.size() - 1))));
    }
}
