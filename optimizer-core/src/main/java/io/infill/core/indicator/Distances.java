package io.infill.core.indicator;

import io.infill.core.math.sampling.UnitCube;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.util.MathArrays;

/** Indicators that measure distances between points. Less is better. */
public final class Distances {
    private Distances() {}

    /** Inverted generational distance: the mean distance from the true front to the points; infinite without any. */
    public static double igd(List<double[]> points, List<double[]> trueFront) {
        return meanOfNearest(points, trueFront, UnitCube::squaredDistance);
    }

    /** IGD+ (Ishibuchi, Masuda, Tanigaki and Nojima, 2015), which counts only where a point is worse. */
    public static double igdPlus(List<double[]> points, List<double[]> trueFront) {
        return meanOfNearest(points, trueFront, (point, target) -> {
            double sum = 0;
            for (int i = 0; i < point.length; i++) {
                double excess = Math.max(0, point[i] - target[i]);
                sum += excess * excess;
            }
            return sum;
        });
    }

    /** Schott's (1995) sample deviation of each point's city-block distance to its nearest; 0 for fewer than two. */
    public static double spacing(List<double[]> points) {
        int count = points.size();
        if (count < 2) {
            return 0;
        }
        double[] nearest = new double[count];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                double distance = MathArrays.distance1(points.get(i), points.get(j));
                nearest[i] = Math.min(nearest[i], distance);
                nearest[j] = Math.min(nearest[j], distance);
            }
        }
        double mean = Arrays.stream(nearest).sum() / count;
        return Math.sqrt(
                Arrays.stream(nearest).map(d -> (d - mean) * (d - mean)).sum() / (count - 1));
    }

    private static double meanOfNearest(
            List<double[]> points, List<double[]> targets, ToDoubleBiFunction<double[], double[]> squaredDistance) {
        double sum = 0;
        for (double[] target : targets) {
            double least = Double.POSITIVE_INFINITY;
            for (double[] point : points) {
                least = Math.min(least, squaredDistance.applyAsDouble(point, target));
            }
            sum += Math.sqrt(least);
        }
        return sum / targets.size();
    }
}
